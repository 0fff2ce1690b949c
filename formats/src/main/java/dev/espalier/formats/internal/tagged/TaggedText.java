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

  /** No tag has a no-break space. A word may, unless the number of tags shows otherwise. */
  static TaggedText paired(List<String> words, List<String> tags, TextLine origin) {
    List<String> all =
        words.size() == tags.size() && tags.size() > 1 ? tags : cutAtEverySpace(tags);
    List<String> cut = words.size() == all.size() ? words : cutAtEverySpace(words);
    return cut.size() == all.size()
        ? new TaggedText(cut, all, origin, false)
        : new TaggedText(words, tags, origin, false);
  }

  static List<String> cutAtEverySpace(List<String> tokens) {
    return tokens.stream().flatMap(token -> split(token.replace('\u00a0', ' ')).stream()).toList();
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
