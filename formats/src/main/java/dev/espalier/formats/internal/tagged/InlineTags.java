package dev.espalier.formats.internal.tagged;

import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A sentence on each line, with a tag joined to each of its words. */
public enum InlineTags {
  /** As in the Brown corpus, whose tags are in lower case. */
  SLASH("word/TAG", "(.+)/((?!\\d)[^/]{1,40})"),
  /** As Stanford's tagger and OpenNLP write. Compounds are joined so too, but not to capitals. */
  UNDERSCORE("word_TAG", "(.+?)_((?:[BI]_)?(?!\\d)[^_\\p{Ll}\\p{Lo}]{1,40})");

  /** Fewer could be prose such as "he/she and/or". */
  private static final int FEWEST_TOKENS = 4;

  private final String form;
  private final Pattern token;

  InlineTags(String form, String token) {
    this.form = form;
    this.token = Pattern.compile(token);
  }

  /** The form that nearly every token of some lines has, if one of them has several. */
  public static Optional<InlineTags> of(List<TextLine> sample) {
    List<List<String>> lines = sample.stream().map(InlineTags::tokens).toList();
    List<String> tokens = lines.stream().flatMap(List::stream).toList();
    if (tokens.size() < FEWEST_TOKENS || lines.stream().allMatch(line -> line.size() < 2)) {
      return Optional.empty();
    }
    return Stream.of(values())
        .filter(
            each ->
                tokens.stream().filter(each.token.asMatchPredicate()).count() * 10
                    > tokens.size() * 9L)
        .findFirst();
  }

  public TaggedText read(TextLine line) {
    List<String> words = new ArrayList<>();
    List<String> tags = new ArrayList<>();
    for (String each : tokens(line)) {
      Matcher parts = token.matcher(each);
      if (!parts.matches()) {
        throw line.error("'" + each + "' has no tag", "write it as " + form + ", like the others");
      }
      words.add(parts.group(1));
      tags.add(parts.group(2));
    }
    return new TaggedText(words, tags, line, false);
  }

  /** A no-break space may join the parts of a word, but not in a line that has no other. */
  private static List<String> tokens(TextLine line) {
    List<String> tokens = TaggedText.split(Unicode.trim(line.text()));
    return tokens.size() == 1 ? TaggedText.cutAtEverySpace(tokens) : tokens;
  }

  @Override
  public String toString() {
    return form;
  }
}
