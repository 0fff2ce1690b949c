package dev.espalier.core.internal.training;

import dev.espalier.api.task.Scores;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a trainer knows between epochs.
 *
 * @param plateaus how many epochs brought no better score
 * @param stale how many of the latest did not
 * @param bestEpoch from 1, or 0 while there is none
 * @param best that epoch's dev scores, if there is dev data
 */
record History(int epochs, int plateaus, int stale, int bestEpoch, @Nullable Scores best) {
  static final History EMPTY = new History(0, 0, 0, 0, null);

  /** Among equal scores the later epoch is kept, though it counts as no progress. */
  History after(Optional<Scores> dev) {
    Scores scores = dev.orElse(null);
    if (scores == null
        || best == null
        || Double.isNaN(best.main().value())
        || scores.main().beats(best.main())) {
      return new History(epochs + 1, plateaus, 0, epochs + 1, scores);
    }
    boolean tie = scores.main().value() == best.main().value();
    return new History(
        epochs + 1, plateaus + 1, stale + 1, tie ? epochs + 1 : bestEpoch, tie ? scores : best);
  }

  /** Keeps the epoch that has just ended, whatever its scores. */
  History keepingLast(Optional<Scores> dev) {
    History judged = after(dev);
    return new History(epochs + 1, judged.plateaus, judged.stale, epochs + 1, dev.orElse(null));
  }

  boolean lastIsBest() {
    return bestEpoch == epochs;
  }
}
