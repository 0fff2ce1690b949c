package dev.espalier.formats.internal.io;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.text.Unicode;

/**
 * A line as the parsers see it. They lie below the public {@code Line}, so cannot use that.
 *
 * @param number from 1
 */
public record TextLine(String file, long number, String text) {
  public boolean isBlank() {
    return Unicode.isBlank(text);
  }

  /** A fault at this line, to throw. */
  public BadInputException error(String cause, String remedy) {
    return BadInputException.at(file, number, cause, remedy);
  }
}
