package dev.espalier.syntax.internal.segment;

import dev.espalier.formats.Prose;
import dev.espalier.syntax.internal.analysis.Token;
import java.util.ArrayList;
import java.util.List;

/** The scores of a text's glyphs, and the sentences of tokens that follow from them. */
final class Marks {
  static final List<Boundary> BOUNDARIES = List.of(Boundary.values());

  /** A score for each boundary, then the log-odds of a sentence's end. */
  static final int SCORES = BOUNDARIES.size() + 1;

  /** A longer sentence is split where that is likeliest, so that any text can be parsed. */
  private static final int LONGEST_SENTENCE = 300;

  /** A token as written, which may have several words. */
  record Found(Token token, boolean compound, double sentenceEnd) {}

  private final Glyphs glyphs;
  private final double[] scores;

  Marks(Glyphs glyphs) {
    this.glyphs = glyphs;
    scores = new double[glyphs.size() * SCORES];
  }

  Glyphs glyphs() {
    return glyphs;
  }

  void set(int firstGlyph, double[] values) {
    System.arraycopy(values, 0, scores, firstGlyph * SCORES, values.length);
  }

  /** Takes whether a token may have a space in it. */
  List<List<Found>> sentences(Prose.Layout layout, boolean spacedTokens) {
    List<Found> tokens = new ArrayList<>();
    for (int first = 0, last = 0; last < glyphs.size(); last++) {
      Boundary boundary = layout == Prose.Layout.WORDS ? bySpace(last) : best(last, spacedTokens);
      if (boundary != Boundary.NOTHING) {
        Token token = new Token(glyphs.text(first, last), 1, glyphs.spaceAfter(last));
        tokens.add(
            new Found(token, boundary == Boundary.COMPOUND, scores[(last + 1) * SCORES - 1]));
        first = last + 1;
      }
    }
    return layout == Prose.Layout.RUNNING || tokens.isEmpty() ? split(tokens) : List.of(tokens);
  }

  private Boundary bySpace(int glyph) {
    return glyphs.isSpaceAfter(glyph) ? Boundary.TOKEN : Boundary.NOTHING;
  }

  private Boundary best(int glyph, boolean spacedTokens) {
    boolean mayGoOn =
        !glyphs.isSpaceAfter(glyph)
            || (spacedTokens && glyph + 1 < glyphs.size() && isOneSpace(glyphs.spaceAfter(glyph)));
    int best = mayGoOn ? 0 : 1;
    for (int other = best + 1; other < BOUNDARIES.size(); other++) {
      best = scores[glyph * SCORES + other] > scores[glyph * SCORES + best] ? other : best;
    }
    return BOUNDARIES.get(best);
  }

  private static boolean isOneSpace(String gap) {
    return gap.length() == 1 && Character.getType(gap.charAt(0)) == Character.SPACE_SEPARATOR;
  }

  private static List<List<Found>> split(List<Found> tokens) {
    List<List<Found>> sentences = new ArrayList<>();
    for (int first = 0; first < tokens.size(); ) {
      int last = lastOfSentence(tokens, first);
      sentences.add(tokens.subList(first, last + 1));
      first = last + 1;
    }
    return sentences;
  }

  private static int lastOfSentence(List<Found> tokens, int first) {
    int likeliest = first + LONGEST_SENTENCE / 10;
    for (int last = first; last < first + LONGEST_SENTENCE; last++) {
      if (last + 1 == tokens.size() || tokens.get(last).sentenceEnd() > 0) {
        return last;
      }
      if (last > likeliest
          && tokens.get(last).sentenceEnd() >= tokens.get(likeliest).sentenceEnd()) {
        likeliest = last;
      }
    }
    return likeliest;
  }
}
