package dev.espalier.api.runtime;

/** A flat run of numbers in a runtime's memory. */
public interface Buffer extends AutoCloseable {
  int size();

  /** Whether it came from {@link TensorRuntime#hold}. */
  default boolean isNarrow() {
    return false;
  }

  /** Frees the memory. Closing twice is harmless. */
  @Override
  void close();
}
