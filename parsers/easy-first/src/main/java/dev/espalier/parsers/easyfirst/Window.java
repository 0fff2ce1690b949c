package dev.espalier.parsers.easyfirst;

import java.util.List;

/** The subtrees around a pair of neighbours, with the score of each way to join the pair. */
final class Window {
  private final List<Subtree> subtrees;
  private final double[] scores;

  /** Takes the scores of left modifiers and then of right ones, by relation. */
  Window(List<Subtree> subtrees, double[] scores) {
    this.subtrees = subtrees;
    this.scores = scores;
  }

  Subtree subtree(int place) {
    return subtrees.get(place);
  }

  int column(Side side, int relation) {
    return side == Side.LEFT ? relation : scores.length / 2 + relation;
  }

  double score(Side side, int relation) {
    return scores[column(side, relation)];
  }

  /** The best relation other than {@code excluded}, or -1 if there is no other. */
  int bestRelation(Side side, int excluded) {
    int first = column(side, 0);
    int best = -1;
    for (int relation = 0; relation < scores.length / 2; relation++) {
      if (relation != excluded && (best < 0 || scores[first + relation] > scores[first + best])) {
        best = relation;
      }
    }
    return best;
  }
}
