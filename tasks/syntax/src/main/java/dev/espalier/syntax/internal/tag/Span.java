package dev.espalier.syntax.internal.tag;

import java.util.ArrayList;
import java.util.List;

/**
 * Words that belong together, such as a name or a phrase.
 *
 * @param type "" if the tags have none
 * @param start its first word, from 0
 * @param end the word after its last
 */
record Span(String type, int start, int end) {
  /**
   * Reads tags of any {@link TagScheme}, as conlleval does: a tag that cannot go on with the span
   * before it starts one, whatever its prefix.
   */
  static List<Span> allIn(List<String> tags) {
    List<Span> spans = new ArrayList<>();
    SpanTag previous = SpanTag.OUTSIDE;
    for (int word = 0; word < tags.size(); word++) {
      SpanTag tag = SpanTag.of(tags.get(word));
      if (tag.continues(previous)) {
        spans.set(
            spans.size() - 1, new Span(tag.type(), spans.get(spans.size() - 1).start(), word + 1));
      } else if (!tag.equals(SpanTag.OUTSIDE)) {
        spans.add(new Span(tag.type(), word, word + 1));
      }
      previous = tag;
    }
    return spans;
  }

  /** Whether the next span is of its type, and starts where it ends. */
  boolean touches(Span next) {
    return end == next.start && type.equals(next.type);
  }

  String text(List<String> words) {
    return String.join(" ", words.subList(start, end));
  }
}
