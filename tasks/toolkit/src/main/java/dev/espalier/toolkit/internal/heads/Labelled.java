package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.BadInputException;

/** An example that gets one answer from a {@link Head}. */
public interface Labelled {
  /** "" if it was read without one. */
  String label();

  /** What a report calls it. */
  String shown();

  /** A fault in this example, to throw. */
  BadInputException error(String cause, String remedy);
}
