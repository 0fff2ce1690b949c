package dev.espalier.cli.internal.console;

/** Stops a command whose reader has seen enough, as {@code head} does. That is no fault. */
public final class ClosedPipeException extends RuntimeException {
  ClosedPipeException() {
    super("nothing reads standard output any more");
  }
}
