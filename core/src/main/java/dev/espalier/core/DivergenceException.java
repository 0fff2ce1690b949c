package dev.espalier.core;

/** Training stopped on numbers that are not finite. The message says where, and what was kept. */
public final class DivergenceException extends RuntimeException {
  public DivergenceException(String message) {
    super(message);
  }
}
