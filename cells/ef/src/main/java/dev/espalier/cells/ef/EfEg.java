package dev.espalier.cells.ef;

import static dev.espalier.api.Tensors.abs;
import static dev.espalier.api.Tensors.oneMinus;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

/**
 * Equation 29 as printed. Between positive numbers the ef-operator adds, so each update pulls a row
 * most of the way to uniform.
 */
final class EfEg implements Optimizer {
  record Options(
      @Option(value = "true", help = "Keep a positive and a negative side, as in Remark 4.")
          boolean twoSided) {}

  /** One side has positive weights only, and a row of zeros could not be normalised. */
  private static final double LEAST = 1e-12;

  private final boolean twoSided;

  @Inject
  EfEg(Options options) {
    twoSided = options.twoSided();
  }

  @Override
  public int memorySize() {
    return twoSided ? 2 : 0;
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    Tensor pull = gradient.times(rate);
    if (!twoSided) {
      Tensor moved = EfOperator.each(abs(weight).plus(LEAST), oneMinus(pull));
      return new Step(moved.dividedBy(moved.rowSums()), memory);
    }
    Sides w = Sides.of(weight, memory, 1);
    return new Sides(
            EfOperator.each(w.positive(), oneMinus(pull)),
            EfOperator.each(w.negative(), pull.plus(1)))
        .normalised(1);
  }
}
