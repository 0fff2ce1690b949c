package dev.espalier.formats.internal.io;

import dev.espalier.api.BadInputException;
import java.util.Locale;

/** The size of each public {@code Limit}, and the words in which an excess is refused. */
public enum Bound {
  LINE(10_000_000, "characters in a line or row"),
  TOKENS(100_000, "tokens in an example"),
  NESTING(255, "levels of nesting"),
  DECOMPRESSED(64L << 30, "bytes after decompression");

  private final long standard;
  private final String unit;

  Bound(long standard, String unit) {
    this.standard = standard;
    this.unit = unit;
  }

  public long value() {
    String setting = System.getProperty(property());
    if (setting == null) {
      return standard;
    }
    if (!setting.matches("[1-9]\\d{0,17}")) {
      throw new BadInputException(
          property() + " is '" + setting + "'; set it to a positive whole number");
    }
    return Long.parseLong(setting);
  }

  /** Refuses an amount above the limit, found at the given line. */
  public void check(long amount, TextLine line) {
    if (amount > value()) {
      throw exceededAt(line.file(), line.number());
    }
  }

  /** The refusal, to throw. */
  public BadInputException exceededAt(String file, long line) {
    return BadInputException.at(file, line, cause(), remedy()).as(BadInputException.Kind.LIMIT);
  }

  public String cause() {
    return "more than " + value() + " " + unit;
  }

  public String remedy() {
    return "if that is intended, raise the limit with the Java option -D"
        + property()
        + "=N, which the command line takes from JAVA_OPTS";
  }

  private String property() {
    return "espalier.limit." + name().toLowerCase(Locale.ROOT);
  }
}
