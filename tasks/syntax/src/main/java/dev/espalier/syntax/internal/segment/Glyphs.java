package dev.espalier.syntax.internal.segment;

import dev.espalier.syntax.internal.analysis.Spaces;

/**
 * The places between which a text can be split: its characters, each with its marks, and no spaces.
 */
final class Glyphs {
  private static final int JOINER = 0x200D;
  private static final int NON_JOINER = 0x200C;

  private final String text;
  private final int[] starts;
  private final int[] ends;
  private int size;

  Glyphs(String text) {
    this.text = text;
    starts = new int[text.length()];
    ends = new int[text.length()];
    for (int i = Spaces.skip(text, 0); i < text.length(); i = Spaces.skip(text, ends[size++])) {
      starts[size] = i;
      ends[size] = endOfGlyph(i);
    }
  }

  int size() {
    return size;
  }

  /** Where in the text a glyph ends. */
  int end(int glyph) {
    return ends[glyph];
  }

  int codePoint(int glyph) {
    return text.codePointAt(starts[glyph]);
  }

  /** From the first glyph to the last, both included. */
  String text(int first, int last) {
    return text.substring(starts[first], ends[last]);
  }

  String spaceAfter(int glyph) {
    return text.substring(ends[glyph], glyph + 1 < size ? starts[glyph + 1] : text.length());
  }

  /** True at both ends of the text too. */
  boolean isSpaceAfter(int glyph) {
    return glyph < 0 || glyph + 1 >= size || ends[glyph] < starts[glyph + 1];
  }

  private int endOfGlyph(int start) {
    int last = text.codePointAt(start);
    int end = start + Character.charCount(last);
    while (end < text.length() && clings(last, text.codePointAt(end))) {
      last = text.codePointAt(end);
      end += Character.charCount(last);
    }
    return end;
  }

  private static boolean clings(int before, int c) {
    return switch (Character.getType(c)) {
      case Character.NON_SPACING_MARK, Character.COMBINING_SPACING_MARK, Character.ENCLOSING_MARK ->
          true;
      case Character.OTHER_SYMBOL -> before == JOINER;
      // The skin tones of emoji, and the vowels and ends of decomposed Korean syllables.
      default ->
          c == JOINER
              || c == NON_JOINER
              || (c >= 0x1F3FB && c <= 0x1F3FF)
              || (c >= 0x1160 && c <= 0x11FF);
    };
  }
}
