package dev.espalier.formats;

import dev.espalier.api.BadInputException;

/**
 * A line of text, without its line break.
 *
 * @param number from 1
 */
public record Line(String file, long number, String text) {
  public boolean isBlank() {
    return text.chars().allMatch(Tokenizer::isSpace);
  }

  /** A fault at this line, to throw. */
  public BadInputException error(String cause, String remedy) {
    return BadInputException.at(file, number, cause, remedy);
  }
}
