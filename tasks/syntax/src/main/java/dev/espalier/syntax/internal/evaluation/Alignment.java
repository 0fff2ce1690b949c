package dev.espalier.syntax.internal.evaluation;

import dev.espalier.syntax.internal.analysis.Spaces;
import dev.espalier.syntax.internal.evaluation.Side.Placed;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Pairs the words of two analyses of one text. Words that are whole tokens pair if they have one
 * span. Where either side has multi-word tokens, the longest common subsequence of the forms pairs.
 */
final class Alignment {
  static final int NONE = Integer.MIN_VALUE;

  private final Cursor gold;
  private final Cursor system;
  private final int[] partners;

  private Alignment(List<Placed> goldWords, List<Placed> systemWords) {
    gold = new Cursor(goldWords);
    system = new Cursor(systemWords);
    partners = new int[systemWords.size()];
    Arrays.fill(partners, NONE);
  }

  /** The gold word that each of the system's stands for, or {@link #NONE}. */
  static int[] of(List<Placed> gold, List<Placed> system) {
    Alignment alignment = new Alignment(gold, system);
    while (alignment.gold.hasWord() && alignment.system.hasWord()) {
      alignment.step();
    }
    return alignment.partners;
  }

  private void step() {
    if (gold.word().shared() || system.word().shared()) {
      alignRegion();
    } else if (gold.word().span().equals(system.word().span())) {
      partners[system.next++] = gold.next++;
    } else {
      earlier().next++;
    }
  }

  /** A region grows until no multi-word token crosses its end. */
  private void alignRegion() {
    Placed opening = (gold.word().shared() ? gold : system).word();
    Cursor other = gold.word().shared() ? system : gold;
    if (!other.word().shared() && other.word().span().start() < opening.span().start()) {
      other.next++;
    }
    int goldFirst = gold.next;
    int systemFirst = system.next;
    int end = opening.span().end();
    while (gold.isWithin(end) || system.isWithin(end)) {
      Cursor side = earlier();
      end = side.word().shared() ? Math.max(end, side.word().span().end()) : end;
      side.next++;
    }
    pairForms(gold.formsFrom(goldFirst), goldFirst, system.formsFrom(systemFirst), systemFirst);
  }

  private Cursor earlier() {
    boolean goldIsFirst =
        !system.hasWord()
            || (gold.hasWord() && gold.word().span().start() <= system.word().span().start());
    return goldIsFirst ? gold : system;
  }

  private void pairForms(List<String> truth, int goldFirst, List<String> found, int systemFirst) {
    int[][] common = new int[truth.size() + 1][found.size() + 1];
    for (int g = truth.size() - 1; g >= 0; g--) {
      for (int s = found.size() - 1; s >= 0; s--) {
        common[g][s] =
            truth.get(g).equals(found.get(s))
                ? 1 + common[g + 1][s + 1]
                : Math.max(common[g + 1][s], common[g][s + 1]);
      }
    }
    for (int g = 0, s = 0; g < truth.size() && s < found.size(); ) {
      if (truth.get(g).equals(found.get(s))) {
        partners[systemFirst + s++] = goldFirst + g++;
      } else if (common[g][s] == common[g + 1][s]) {
        g++;
      } else {
        s++;
      }
    }
  }

  private static final class Cursor {
    final List<Placed> words;
    int next;

    Cursor(List<Placed> words) {
      this.words = words;
    }

    boolean hasWord() {
      return next < words.size();
    }

    Placed word() {
      return words.get(next);
    }

    boolean isWithin(int end) {
      return hasWord()
          && (word().shared() ? word().span().start() < end : word().span().end() <= end);
    }

    List<String> formsFrom(int first) {
      return words.subList(first, next).stream()
          .map(placed -> Spaces.removed(placed.word().form()).toLowerCase(Locale.ROOT))
          .toList();
    }
  }
}
