package dev.espalier.toolkit.internal.tokens;

import dev.espalier.formats.internal.text.Token;
import dev.espalier.formats.internal.text.Unicode;

/**
 * A text in normal form C, which knows where each of its chars came from. Normalising may join,
 * split or reorder characters, but only within a cluster, so it is done a cluster at a time.
 */
final class NormalizedText {
  /** No character below the combining accents ever joins the one before it. */
  private static final int FIRST_COMBINING = 0x300;

  private final String text;

  /** For each char of the text, the bounds of what it came from. */
  private final int[] starts;

  private final int[] ends;

  NormalizedText(String original) {
    text = Unicode.normalize(original);
    starts = new int[text.length()];
    ends = new int[text.length()];
    int place = 0;
    for (int from = 0; from < original.length(); ) {
      int to = endOfCluster(original, from);
      place = align(original.substring(from, to), from, place);
      from = to;
    }
  }

  String text() {
    return text;
  }

  /** Moves the offsets of a token from the {@link #text} to the original. */
  Token inOriginal(Token token) {
    return new Token(token.text(), starts[token.start()], ends[token.end() - 1]);
  }

  /**
   * Chars map one to one up to the first character that changes, and the rest come from all the
   * rest of the cluster. Returns the place in the text after it.
   */
  private int align(String cluster, int from, int place) {
    String normal = Unicode.normalize(cluster);
    int kept = commonPrefix(cluster, normal);
    for (int i = 0; i < normal.length(); i++) {
      starts[place + i] = from + Math.min(i, kept);
      ends[place + i] = from + (i < kept ? i + 1 : cluster.length());
    }
    return place + normal.length();
  }

  private static int commonPrefix(String a, String b) {
    int end = 0;
    while (end < Math.min(a.length(), b.length()) && a.codePointAt(end) == b.codePointAt(end)) {
      end = a.offsetByCodePoints(end, 1);
    }
    return end;
  }

  private static int endOfCluster(String text, int from) {
    int end = text.offsetByCodePoints(from, 1);
    while (end < text.length() && continuesCluster(text, from, end)) {
      end = text.offsetByCodePoints(end, 1);
    }
    return end;
  }

  /**
   * Marks do, and so do the few letters that compose with what precedes them, as Hangul's vowels.
   */
  private static boolean continuesCluster(String text, int from, int at) {
    int next = text.codePointAt(at);
    if (next < FIRST_COMBINING) {
      return false;
    }
    int type = Character.getType(next);
    if (type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK) {
      return true;
    }
    String cluster = text.substring(from, at);
    String letter = Character.toString(next);
    return !Unicode.normalize(cluster + letter)
        .equals(Unicode.normalize(cluster) + Unicode.normalize(letter));
  }
}
