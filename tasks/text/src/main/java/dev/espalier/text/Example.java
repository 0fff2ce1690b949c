package dev.espalier.text;

import dev.espalier.api.BadInputException;

/** What gets one answer: texts, or an image. */
sealed interface Example permits Document, Image {
  /** "" if it was read without one. */
  String label();

  /** What a report calls it. */
  String shown();

  /** A fault in this example, to throw. */
  BadInputException error(String cause, String remedy);
}
