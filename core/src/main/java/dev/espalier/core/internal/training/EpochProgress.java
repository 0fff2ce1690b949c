package dev.espalier.core.internal.training;

import dev.espalier.api.task.Batch;
import java.util.OptionalDouble;

/**
 * The part of an epoch that is over.
 *
 * @param seen the examples of the steps that were not skipped
 * @param lossSum their total loss
 */
record EpochProgress(int steps, long seen, double lossSum) {
  static final EpochProgress NONE = new EpochProgress(0, 0, 0);

  EpochProgress then(Batch batch, OptionalDouble loss) {
    int size = loss.isPresent() ? batch.size() : 0;
    return new EpochProgress(steps + 1, seen + size, lossSum + loss.orElse(0) * size);
  }
}
