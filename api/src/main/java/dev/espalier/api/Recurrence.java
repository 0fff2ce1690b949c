package dev.espalier.api;

import java.util.List;

/** The equations of one row of a {@link Schedule}. */
@FunctionalInterface
public interface Recurrence {
  /**
   * Computes a row's output and state.
   *
   * @param inputs this row of each input
   * @param sources for each of the schedule's links, the sum of the states it leads to, or zeros
   */
  Step step(List<Tensor> inputs, List<State> sources);

  /** The dropout on each matrix that multiplies a function of the state; one mask a batch. */
  default double weightDropout() {
    return 0;
  }

  /** The dropout on the state where it first enters a product; one mask a sequence or tree. */
  default double stateDropout() {
    return 0;
  }
}
