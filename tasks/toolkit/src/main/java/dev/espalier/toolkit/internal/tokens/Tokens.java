package dev.espalier.toolkit.internal.tokens;

import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.internal.text.OffsetTokenizer;
import dev.espalier.formats.internal.text.Token;
import java.util.List;

/** The words that a {@link Tokenizer} gives, each with its place in the text. */
public final class Tokens {
  private Tokens() {}

  /** Cuts a text as it stands, so each token is the text between its offsets. */
  public static List<Token> of(String text, Tokenizer tokenizer) {
    return switch (tokenizer) {
      case UNICODE -> OffsetTokenizer.UNICODE.tokens(text);
      case WHITESPACE -> OffsetTokenizer.WHITESPACE.tokens(text);
    };
  }

  /**
   * Cuts a text as if it had been read from a file: the tokens are in normal form C, but their
   * offsets are into the original. Tokens that come from the same characters of it overlap.
   */
  public static List<Token> normalized(String original, Tokenizer tokenizer) {
    NormalizedText normal = new NormalizedText(original);
    return of(normal.text(), tokenizer).stream().map(normal::inOriginal).toList();
  }
}
