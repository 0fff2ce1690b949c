package dev.espalier.api;

import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A fault in the user's file, option or command. Its message is all that they need to see; a
 * program can go by its {@link #kind}, {@link #file} and {@link #line}.
 */
public final class BadInputException extends RuntimeException {
  /** What is at fault. Later releases may add kinds. */
  public enum Kind {
    /** What an example, an input or another file of data holds. */
    DATA,
    /** A file that cannot be found, read or written. */
    FILE,
    /** An input that is sound, but larger than a limit allows. */
    LIMIT,
    /** A model, checkpoint or file of weights that is damaged or does not fit. */
    MODEL,
    /** An option, a name, or something asked of a model that cannot do it. */
    USAGE
  }

  private final Kind kind;
  private final @Nullable String file;
  private final long line;

  /** A fault of {@link Kind#USAGE}. */
  public BadInputException(String message) {
    this(message, Kind.USAGE, null, 0);
  }

  /** The same, but with the kind, file and line of a cause that has them. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
    BadInputException inner = cause instanceof BadInputException bad ? bad : null;
    kind = inner == null ? Kind.USAGE : inner.kind;
    file = inner == null ? null : inner.file;
    line = inner == null ? 0 : inner.line;
  }

  private BadInputException(String message, Kind kind, @Nullable String file, long line) {
    super(message);
    this.kind = kind;
    this.file = file;
    this.line = line;
  }

  /** A fault in the data at a line of a file, counted from 1. */
  public static BadInputException at(String file, long line, String cause, String remedy) {
    return new BadInputException(
        file + ":" + line + ": " + cause + "; " + remedy, Kind.DATA, file, line);
  }

  /** A fault in the data of a file as a whole. */
  public static BadInputException in(String file, String cause, String remedy) {
    return new BadInputException(file + ": " + cause + "; " + remedy, Kind.DATA, file, 0);
  }

  /** The same fault, as one of another kind. */
  public BadInputException as(Kind other) {
    BadInputException copy = new BadInputException(String.valueOf(getMessage()), other, file, line);
    return getCause() == null ? copy : copy.causedBy(getCause());
  }

  /** Notes the exception that showed this fault. */
  public BadInputException causedBy(Throwable cause) {
    initCause(cause);
    return this;
  }

  public Kind kind() {
    return kind;
  }

  /** The name of the file or other source, if the fault lies in one. */
  public Optional<String> file() {
    return Optional.ofNullable(file);
  }

  /** Counted from 1. */
  public OptionalLong line() {
    return line > 0 ? OptionalLong.of(line) : OptionalLong.empty();
  }
}
