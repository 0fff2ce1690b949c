package dev.espalier.text.internal.languagemodel;

import dev.espalier.formats.Line;
import java.util.ArrayList;
import java.util.List;

/** A line of running text, or a part of a long one. */
record Passage(String text, boolean endsLine) {
  /** Passages are kept near this length, which bounds the memory that a batch of them needs. */
  private static final int LENGTH = 200;

  /** Cuts a line between words or, if it is not to be read as words, between any characters. */
  static List<Passage> of(Line line, boolean words) {
    String text = line.text();
    List<Passage> passages = new ArrayList<>();
    int start = 0;
    for (int end = LENGTH; end < text.length(); end++) {
      char next = text.charAt(end);
      boolean boundary = words ? isBetweenWords(text, end) : !Character.isLowSurrogate(next);
      if (end - start >= LENGTH && boundary) {
        passages.add(new Passage(text.substring(start, end), false));
        start = end;
      }
    }
    passages.add(new Passage(text.substring(start), true));
    return passages;
  }

  private static boolean isBetweenWords(String text, int index) {
    return Character.isWhitespace(text.charAt(index));
  }

  /** Counts the line end as one. */
  int characters() {
    return text.codePointCount(0, text.length()) + (endsLine ? 1 : 0);
  }
}
