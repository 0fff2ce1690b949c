package dev.espalier.text.internal.languagemodel;

import java.util.ArrayList;
import java.util.List;

/** A line of running text, or a part of a long one. A text from a table may have several lines. */
record Passage(String text, boolean endsLine) {
  /** Passages are kept near this length, which bounds the memory that a batch of them needs. */
  private static final int LENGTH = 200;

  /** Text that goes on for so long without a space is in a script that has none. */
  private static final int UNSPACED = 5000;

  /** Cuts a text between words or, if it is not to be read as words, between any characters. */
  static List<Passage> of(String text, boolean endsLine, boolean words) {
    List<Passage> passages = new ArrayList<>();
    int start = 0;
    for (int end = LENGTH; end < text.length(); end++) {
      char next = text.charAt(end);
      boolean boundary = words ? startsAWord(next, end - start) : !Character.isLowSurrogate(next);
      if (end - start >= LENGTH && boundary) {
        passages.add(new Passage(text.substring(start, end), false));
        start = end;
      }
    }
    passages.add(new Passage(text.substring(start), endsLine));
    return passages;
  }

  private static boolean startsAWord(char next, int after) {
    return Character.isWhitespace(next)
        || (after >= UNSPACED && next > 0x7f && Character.isLetter(next));
  }

  /** Counts the line end as one. */
  int characters() {
    return text.codePointCount(0, text.length()) + (endsLine ? 1 : 0);
  }
}
