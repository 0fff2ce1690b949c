package dev.espalier.api;

/**
 * Has the last word on each update of a parameter; see {@link Parameters#constrained}. It may mend
 * the optimizer's step, as a limit on the norm does, or take a step of its own, as one that keeps a
 * matrix orthogonal does. The initial values are the initializer's affair.
 */
@FunctionalInterface
public interface Constraint {
  /**
   * Returns the new weights. The tensors have the parameter's shape, and values: nothing is traced.
   *
   * @param weight the weights before this update
   * @param gradient their gradient, after clipping
   * @param proposed what the optimizer would make of them
   * @param rate this parameter's learning rate in this update
   */
  Tensor apply(Tensor weight, Tensor gradient, Tensor proposed, double rate);

  /** Whether constraints that are set below this one are dropped, since they would undo it. */
  default boolean exclusive() {
    return false;
  }
}
