package dev.espalier.toolkit.internal.tokens;

import dev.espalier.formats.Tokenizer;
import java.util.stream.Stream;

/** The option by which a user names a tokeniser, or leaves it to the training text. */
public enum TokenizerChoice {
  AUTO,
  UNICODE,
  WHITESPACE;

  /** Reads the lines only if they are to decide. */
  public Tokenizer resolve(Stream<String> lines) {
    return switch (this) {
      case AUTO -> Tokenizer.suiting(lines.toList());
      case UNICODE -> Tokenizer.UNICODE;
      case WHITESPACE -> Tokenizer.WHITESPACE;
    };
  }
}
