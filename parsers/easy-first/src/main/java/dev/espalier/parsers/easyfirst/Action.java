package dev.espalier.parsers.easyfirst;

import org.jspecify.annotations.Nullable;

/** An attachment, with the window that scored it. The root is a right modifier of the outside. */
record Action(int head, int modifier, int relation, Window window, double score) {
  /** The attachment with the relation that the window likes best. */
  static Action best(int head, int modifier, Window window) {
    Side side = sideOf(head, modifier);
    int relation = window.bestRelation(side, -1);
    return new Action(head, modifier, relation, window, window.score(side, relation));
  }

  Side side() {
    return sideOf(head, modifier);
  }

  Action as(int other) {
    return new Action(head, modifier, other, window, window.score(side(), other));
  }

  /** The earlier action keeps a tie, and so there is a winner even if the scores are NaN. */
  Action orBetter(@Nullable Action earlier) {
    return earlier == null || score > earlier.score ? this : earlier;
  }

  private static Side sideOf(int head, int modifier) {
    return modifier < head ? Side.LEFT : Side.RIGHT;
  }
}
