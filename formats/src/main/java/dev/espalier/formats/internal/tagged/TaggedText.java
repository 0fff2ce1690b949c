package dev.espalier.formats.internal.tagged;

import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.OffsetTokenizer;
import java.util.Collections;
import java.util.List;

/**
 * The words of a sentence, and a tag for each.
 *
 * @param origin where it was read
 * @param running whether the words were cut from running text, which is then that of the origin
 */
public record TaggedText(List<String> words, List<String> tags, TextLine origin, boolean running) {
  public TaggedText {
    Bound.TOKENS.check(words.size(), origin);
    if (words.size() != tags.size()) {
      throw origin.error(
          "there are " + tags.size() + " tags for " + words.size() + " words",
          "give each word one tag");
    }
  }

  static TaggedText untagged(List<String> words, TextLine origin, boolean running) {
    return new TaggedText(words, Collections.nCopies(words.size(), "_"), origin, running);
  }

  /** A line of words with white space between them. */
  public static TaggedText of(TextLine line) {
    return untagged(line.isBlank() ? List.of() : split(line.text()), line, true);
  }

  /** Stops just past the limit on tokens. */
  static List<String> split(String text) {
    return OffsetTokenizer.WHITESPACE.words(text, Bound.TOKENS.value());
  }
}
