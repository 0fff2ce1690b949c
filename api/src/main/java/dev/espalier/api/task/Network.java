package dev.espalier.api.task;

import java.util.List;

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

  /** Starts an evaluation. */
  Scorer<E> scorer();

  /** Returns one prediction for each example, whichever others are in its batch. */
  List<Prediction> predict(List<E> batch);
}
