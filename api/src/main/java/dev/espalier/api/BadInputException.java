package dev.espalier.api;

/** A fault in the user's file, option or command. Its message is all that they need to see. */
public final class BadInputException extends RuntimeException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A fault at a line of a file, counted from 1. */
  public static BadInputException at(String file, long line, String cause, String remedy) {
    return new BadInputException(file + ":" + line + ": " + cause + "; " + remedy);
  }

  /** A fault in a file as a whole. */
  public static BadInputException in(String file, String cause, String remedy) {
    return new BadInputException(file + ": " + cause + "; " + remedy);
  }
}
