package dev.espalier.cells.lowrank;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Constraint;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Tensor;

/** Shortens the weights of each output to the limit: the paper's rows, which are our columns. */
record MaxNorm(double limit) implements Constraint {
  @Override
  public Tensor apply(Tensor weight, Tensor gradient, Tensor proposed, double rate) {
    Tensor excess = sqrt(square(proposed).columnSums()).times(1 / limit);
    return proposed.dividedBy(excess.apply(Elementwise.MAX, 1));
  }
}
