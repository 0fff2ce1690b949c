package dev.espalier.formats;

import dev.espalier.formats.internal.io.Bound;

/**
 * Bounds that turn a runaway file into a quick refusal. Each is far above real use, and the system
 * property {@code espalier.limit.NAME} raises it.
 */
public enum Limit {
  LINE(Bound.LINE),
  TOKENS(Bound.TOKENS),
  NESTING(Bound.NESTING),
  DECOMPRESSED(Bound.DECOMPRESSED);

  private final Bound bound;

  Limit(Bound bound) {
    this.bound = bound;
  }

  public long value() {
    return bound.value();
  }

  /** Refuses an amount above the limit, found at the given line. */
  public void check(long amount, Line line) {
    bound.check(amount, line.internal());
  }
}
