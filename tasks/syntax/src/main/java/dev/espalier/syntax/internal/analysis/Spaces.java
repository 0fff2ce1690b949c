package dev.espalier.syntax.internal.analysis;

import java.text.Normalizer;

/** White space, of any kind. */
public final class Spaces {
  private static final int NEXT_LINE = 0x85;

  private Spaces() {}

  public static boolean is(int codePoint) {
    return Character.isWhitespace(codePoint)
        || Character.isSpaceChar(codePoint)
        || codePoint == NEXT_LINE;
  }

  /** Where the space that starts at an index ends. */
  public static int skip(String text, int from) {
    int end = from;
    while (end < text.length() && is(text.charAt(end))) {
      end++;
    }
    return end;
  }

  public static String removed(String text) {
    StringBuilder kept = new StringBuilder(text.length());
    text.codePoints().filter(c -> !is(c)).forEach(kept::appendCodePoint);
    return kept.toString();
  }

  public static String normalized(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
