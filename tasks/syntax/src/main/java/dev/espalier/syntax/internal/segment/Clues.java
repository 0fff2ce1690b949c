package dev.espalier.syntax.internal.segment;

import dev.espalier.syntax.internal.analysis.Spaces;
import dev.espalier.syntax.internal.rewrite.RewriteChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** What is known of a glyph and its neighbours, as strings that each get a vector. */
final class Clues {
  /** The first clues of a glyph are so general that any script has some. */
  static final int GENERAL = 2;

  private static final int LONGEST_RUN = 16;

  private Clues() {}

  static List<String> of(Glyphs glyphs, int i) {
    String gap = glyphs.isSpaceAfter(i) ? " " : "";
    String shape = kind(glyphs, i) + gap;
    List<String> clues = new ArrayList<>();
    clues.add("k" + shape);
    clues.add(
        "n"
            + kind(glyphs, i - 1)
            + (glyphs.isSpaceAfter(i - 1) ? " " : "")
            + shape
            + kind(glyphs, i + 1));
    String glyph = plain(glyphs, i, i);
    clues.add("g" + glyph);
    if (i + 1 < glyphs.size()) {
      String pair = glyph + gap + plain(glyphs, i + 1, i + 1);
      clues.add("p" + pair);
      if (i > 0 && isUnspaced(glyphs.codePoint(i))) {
        clues.add("t" + plain(glyphs, i - 1, i - 1) + pair);
      }
    }
    if (Character.isLetter(glyphs.codePoint(i))) {
      IntPredicate inRun = glyphBefore -> continuesRun(glyphs, glyphBefore);
      addStretch(clues, "<", glyphs, i, 1, inRun);
      addStretch(clues, ">", glyphs, i, -1, inRun);
    } else {
      addStretch(clues, "c", glyphs, i, -1, glyphBefore -> !glyphs.isSpaceAfter(glyphBefore));
    }
    return clues;
  }

  /** Whether its script is written without spaces between words. */
  static boolean isUnspaced(int codePoint) {
    return codePoint >= 0x0E00
        && switch (Character.UnicodeScript.of(codePoint)) {
          case HAN, HIRAGANA, KATAKANA, THAI, LAO, KHMER, MYANMAR, TIBETAN -> true;
          default -> false;
        };
  }

  /**
   * Adds the stretch that starts or ends at a glyph, if one does and it is short.
   *
   * @param joined whether a glyph is in one stretch with the next
   */
  private static void addStretch(
      List<String> clues, String name, Glyphs glyphs, int i, int step, IntPredicate joined) {
    int behind = step > 0 ? 0 : -1;
    if (joined.test(i - step + behind)) {
      return;
    }
    for (int far = i; Math.abs(far - i) < LONGEST_RUN; far += step) {
      if (!joined.test(far + behind)) {
        clues.add(name + plain(glyphs, Math.min(i, far), Math.max(i, far)));
        return;
      }
    }
  }

  /** A run is of letters in one script. */
  private static boolean continuesRun(Glyphs glyphs, int i) {
    if (glyphs.isSpaceAfter(i)) {
      return false;
    }
    int here = glyphs.codePoint(i);
    int next = glyphs.codePoint(i + 1);
    return Character.isLetter(here)
        && Character.isLetter(next)
        && (!(isUnspaced(here) || isUnspaced(next))
            || Character.UnicodeScript.of(here) == Character.UnicodeScript.of(next));
  }

  private static char kind(Glyphs glyphs, int i) {
    if (i < 0 || i >= glyphs.size()) {
      return '$';
    }
    int c = glyphs.codePoint(i);
    if (isUnspaced(c) && Character.isLetter(c)) {
      return switch (Character.UnicodeScript.of(c)) {
        case HAN -> 'H';
        case KATAKANA -> 'K';
        default -> 'U';
      };
    }
    return (char) ('a' + Character.getType(c));
  }

  private static String plain(Glyphs glyphs, int first, int last) {
    return RewriteChoice.lower(Spaces.normalized(glyphs.text(first, last)));
  }
}
