package dev.espalier.api.task;

import dev.espalier.api.Tensor;
import java.util.List;
import java.util.Map;

/**
 * A task's model, from examples to answers. It holds no changing state, so threads can share it.
 * Whatever computes tensors is called inside a scope that the engine has opened for that call.
 */
public interface Network<E> {
  /** Cuts one epoch into batches, in the order to train on them. Computes no tensors itself. */
  List<Batch> batches(List<E> examples, Batching batching);

  /**
   * Refuses a labelled example that does not fit the training data. Every held-out one is checked
   * before training, so that a bad file costs none. Computes no tensors.
   */
  default void check(E example) {}

  /**
   * New values, row by row, for parameters that are computed from the training data and not learned
   * by gradient, such as a threshold. Asked for before the first epoch, and after each before it is
   * scored.
   *
   * @param epochs how many are over
   */
  default Map<Tensor, double[]> calibrate(List<E> training, int epochs) {
    return Map.of();
  }

  /** What a report shows of the training data, before the {@link Scorer#exhibits} of other data. */
  default List<Exhibit> overview(List<E> training) {
    return List.of();
  }

  /** Starts an evaluation. */
  Scorer<E> scorer();

  /** Returns one prediction for each example, whichever others are in its batch. */
  List<Prediction> predict(List<E> batch);
}
