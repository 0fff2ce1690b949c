package dev.espalier.translation;

import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.internal.text.Token;
import dev.espalier.toolkit.internal.tokens.Tokens;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a translation into tokens from which it can be written again. Where two had no space between
 * them, one carries a joiner: the punctuation if it can, so that a word stays one symbol.
 */
final class Joiners {
  /** U+FFED, a halfwidth black square. */
  private static final String JOINER = "\uFFED";

  private Joiners() {}

  static List<String> tokens(String text, Tokenizer tokenizer) {
    List<String> tokens = new ArrayList<>();
    int end = 0;
    for (Token token : Tokens.of(text, tokenizer)) {
      String word = token.text();
      int last = tokens.size() - 1;
      if (last < 0 || token.start() > end) {
        tokens.add(word);
      } else if (isWord(word) && !isWord(tokens.get(last))) {
        tokens.set(last, tokens.get(last) + JOINER);
        tokens.add(word);
      } else {
        tokens.add(JOINER + word);
      }
      end = token.end();
    }
    return tokens;
  }

  static String text(List<String> tokens) {
    return String.join(" ", tokens)
        .replace(" " + JOINER, "")
        .replace(JOINER + " ", "")
        .replace(JOINER, "");
  }

  private static boolean isWord(String token) {
    return token.codePoints().anyMatch(Character::isLetterOrDigit);
  }
}
