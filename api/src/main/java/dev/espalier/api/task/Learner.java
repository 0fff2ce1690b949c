package dev.espalier.api.task;

import dev.espalier.api.Tensor;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A network that predicts each row of a stream before it learns from it. Not for several threads.
 */
public interface Learner<R> {
  /** Predicts a row, scores that, and takes note of the row. Called inside a training scope. */
  Lesson take(R row);

  /** The scores of every prediction so far. */
  Scores scores();

  /** All but the weights that it needs to go on. {@link Task#build} accepts it too. */
  Preparation memory();

  /**
   * What comes of one row.
   *
   * @param loss [1, 1], if the row has anything to teach
   * @param answer what to tell the user. If it is wanted at all, it is asked for after the update
   *     and before the next row, inside a scope of its own.
   */
  record Lesson(Optional<Tensor> loss, Supplier<Prediction> answer) {}
}
