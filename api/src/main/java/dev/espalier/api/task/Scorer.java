package dev.espalier.api.task;

import dev.espalier.api.Tensor;
import java.util.List;
import java.util.Map;

/** Accumulates metrics over examples, which arrive in the order of their file. */
public interface Scorer<E> {
  void add(List<E> batch);

  Scores scores();

  /** What a report shows of the examples so far, such as a confusion matrix or the worst errors. */
  default List<Exhibit> exhibits() {
    return List.of();
  }

  /**
   * New values, row by row, for parameters that are tuned on held-out examples, such as thresholds:
   * those that suit the examples so far. Training asks after each epoch, on its development data
   * alone, and then scores that again.
   */
  default Map<Tensor, double[]> tuned() {
    return Map.of();
  }
}
