package dev.espalier.api.runtime;

/** A flat run of numbers in a runtime's memory. */
public interface Buffer extends AutoCloseable {
  int size();

  /** Frees the memory. Closing twice is harmless. */
  @Override
  void close();
}
