package dev.espalier.syntax.internal.segment;

/** What ends with a glyph. */
enum Boundary {
  NOTHING,
  TOKEN,
  /** A token of several words. */
  COMPOUND
}
