package dev.espalier.api;

/**
 * The equations of one update, traced and fused like a cell's. One trace may serve several
 * parameters of the same width.
 */
public interface Optimizer {
  /** How many tensors it keeps for each parameter. They start as zeros. */
  int memorySize();

  /**
   * Updates one row of a parameter. Rows of an embedding table that a batch did not use are left
   * alone, memory included.
   *
   * @param step the number of this update, from 1
   * @return the new weights as the output, and the new memory as the state
   */
  Step update(Tensor weight, Tensor gradient, State memory, double rate, long step);

  /** Whether no element's update reads another's, so that short rows may be joined for speed. */
  default boolean elementwise() {
    return false;
  }

  /**
   * Whether the rate is the length of the whole update. If so, {@link #update} is given a rate of
   * 1, and the changes to all parameters are then scaled by one factor to that Euclidean length.
   */
  default boolean normalised() {
    return false;
  }
}
