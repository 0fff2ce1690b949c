package dev.espalier.syntax.internal.tag;

import dev.espalier.layers.Crf;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A way to write spans as tags. */
enum TagScheme {
  /** B begins every span. */
  IOB2,
  /** B begins only a span that touches another of its type. */
  IOB1,
  /** As IOB2, with E for a span's last word and S for a span of one. */
  BIOES,
  /** No spans: each tag stands for itself, as a part of speech does. */
  PLAIN,
  /** E ends every span. */
  IOE2,
  /** E ends only a span that touches another of its type. */
  IOE1,
  /** As IOB2, with E for the last word of a span of several. */
  BIOE;

  /** The schemes of spans, the commonest first. */
  static final List<TagScheme> OF_SPANS = List.of(IOB2, IOB1, BIOES, IOE2, IOE1, BIOE);

  /** The same spans, from tags of any scheme. */
  List<String> rewrite(List<String> tags) {
    if (this == PLAIN) {
      return tags;
    }
    List<String> written =
        new ArrayList<>(Collections.nCopies(tags.size(), SpanTag.OUTSIDE.text()));
    List<Span> spans = Span.allIn(tags);
    for (int i = 0; i < spans.size(); i++) {
      Span span = spans.get(i);
      boolean follows = i > 0 && spans.get(i - 1).touches(span);
      boolean precedes = i + 1 < spans.size() && span.touches(spans.get(i + 1));
      for (int word = span.start(); word < span.end(); word++) {
        char prefix = prefix(word == span.start(), word == span.end() - 1, follows, precedes);
        written.set(word, new SpanTag(prefix, span.type()).text());
      }
    }
    return written;
  }

  /** For a word that is first or last in a span, which follows or precedes one of its type. */
  private char prefix(boolean first, boolean last, boolean follows, boolean precedes) {
    return switch (this) {
      case IOB2, PLAIN -> first ? 'B' : 'I';
      case IOB1 -> first && follows ? 'B' : 'I';
      case IOE2 -> last ? 'E' : 'I';
      case IOE1 -> last && precedes ? 'E' : 'I';
      case BIOE -> first ? 'B' : last ? 'E' : 'I';
      case BIOES -> first && last ? 'S' : BIOE.prefix(first, last, follows, precedes);
    };
  }

  /** How many of some tags this scheme would write otherwise. */
  long misfits(List<String> tags) {
    return differences(tags, rewrite(tags));
  }

  static long differences(List<String> tags, List<String> others) {
    return IntStream.range(0, tags.size()).filter(i -> !tags.get(i).equals(others.get(i))).count();
  }

  /** Which of these tags may follow which. */
  Crf.Rules rules(List<String> tags) {
    if (this == PLAIN) {
      return (previous, next) -> true;
    }
    List<SpanTag> parsed = tags.stream().map(SpanTag::of).toList();
    IntFunction<SpanTag> tag = id -> id == Crf.EDGE ? SpanTag.OUTSIDE : parsed.get(id);
    return (previous, next) -> allows(tag.apply(previous), tag.apply(next));
  }

  private boolean allows(SpanTag previous, SpanTag next) {
    boolean sameType =
        previous.type().equals(next.type())
            && !previous.equals(SpanTag.OUTSIDE)
            && !next.equals(SpanTag.OUTSIDE);
    return switch (this) {
      case PLAIN -> true;
      case IOB1 -> next.prefix() != 'B' || sameType;
      case IOE1 -> previous.prefix() != 'E' || sameType;
      case IOE2 -> previous.prefix() != 'I' || sameType;
      case IOB2 -> next.continues(previous) || !next.isLater();
      case BIOE -> next.continues(previous) || !(next.isLater() || previous.prefix() == 'I');
      case BIOES -> next.continues(previous) || !(next.isLater() || previous.isOpen());
    };
  }
}
