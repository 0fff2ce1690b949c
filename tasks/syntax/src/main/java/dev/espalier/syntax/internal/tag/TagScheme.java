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
  PLAIN;

  /** The schemes of spans, the commonest first. */
  static final List<TagScheme> OF_SPANS = List.of(IOB2, IOB1, BIOES);

  /** The same spans, from tags of any scheme. */
  List<String> rewrite(List<String> tags) {
    if (this == PLAIN) {
      return tags;
    }
    List<String> written =
        new ArrayList<>(Collections.nCopies(tags.size(), SpanTag.OUTSIDE.text()));
    Span previous = new Span("", -1, -1);
    for (Span span : Span.allIn(tags)) {
      for (int word = span.start(); word < span.end(); word++) {
        written.set(word, new SpanTag(prefix(word, span, previous), span.type()).text());
      }
      previous = span;
    }
    return written;
  }

  private char prefix(int word, Span span, Span previous) {
    boolean first = word == span.start();
    if (this == BIOES && word == span.end() - 1) {
      return first ? 'S' : 'E';
    }
    boolean touches = previous.end() == word && previous.type().equals(span.type());
    return first && (this != IOB1 || touches) ? 'B' : 'I';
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
    if (this == IOB1) {
      return next.prefix() != 'B' || (previous.isOpen() && previous.type().equals(next.type()));
    }
    boolean unfinished = this == BIOES && previous.isOpen();
    return next.continues(previous) || !(next.isLater() || unfinished);
  }
}
