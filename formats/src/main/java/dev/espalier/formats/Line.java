package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Unicode;

/**
 * A line of text, without its line break.
 *
 * @param number from 1
 */
public record Line(String file, long number, String text) {
  static Line of(TextLine line) {
    return new Line(line.file(), line.number(), line.text());
  }

  TextLine internal() {
    return new TextLine(file, number, text);
  }

  public boolean isBlank() {
    return Unicode.isBlank(text);
  }

  /** A fault at this line, to throw. */
  public BadInputException error(String cause, String remedy) {
    return BadInputException.at(file, number, cause, remedy);
  }
}
