package dev.espalier.parsers.easyfirst;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One sentence's pending words, with each arc that could come next under its best relation. */
final class Agenda {
  private final Pending pending;

  /** By modifier: its attachment to the next word, and to the one before. */
  private final Action[] toNext;

  private final Action[] toPrevious;

  Agenda(int words) {
    pending = new Pending(words);
    toNext = new Action[words];
    toPrevious = new Action[words];
  }

  Pending pending() {
    return pending;
  }

  /** Takes new scores for a word and the one before it, which for the root is the outside. */
  void update(int word, Window window) {
    int previous = pending.before(word);
    toPrevious[word] = Action.best(previous, word, window);
    if (previous != Pending.OUTSIDE) {
      toNext[previous] = Action.best(word, previous, window);
    }
  }

  /** From left to right. */
  List<Action> actions() {
    int first = pending.first();
    if (pending.size() == 1) {
      return List.of(toPrevious[first]);
    }
    List<Action> actions = new ArrayList<>(2 * pending.size());
    for (int word = pending.after(first); word != Pending.OUTSIDE; word = pending.after(word)) {
      actions.add(toNext[pending.before(word)]);
      actions.add(toPrevious[word]);
    }
    return actions;
  }

  Action best() {
    Action best = null;
    for (Action action : actions()) {
      best = action.orBetter(best);
    }
    return Objects.requireNonNull(best);
  }
}
