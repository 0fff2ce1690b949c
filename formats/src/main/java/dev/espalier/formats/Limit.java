package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import java.util.Locale;

/**
 * Bounds that turn a runaway file into a quick refusal. Each is far above real use, and the system
 * property {@code espalier.limit.NAME} raises it.
 */
public enum Limit {
  LINE(10_000_000, "characters in a line or row"),
  TOKENS(100_000, "tokens in an example"),
  NESTING(255, "levels of nesting"),
  DECOMPRESSED(64L << 30, "bytes after decompression");

  private final long standard;
  private final String unit;

  Limit(long standard, String unit) {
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
  public void check(long amount, Line line) {
    if (amount > value()) {
      throw line.error(cause(), remedy());
    }
  }

  String cause() {
    return "more than " + value() + " " + unit;
  }

  String remedy() {
    return "if that is intended, raise the limit with the Java option -D" + property() + "=N";
  }

  private String property() {
    return "espalier.limit." + name().toLowerCase(Locale.ROOT);
  }
}
