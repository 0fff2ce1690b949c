package dev.espalier.cells.ef;

import static dev.espalier.api.Tensors.exp;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

/** The exact update of equation 28, in the two-sided form of Remark 4. */
final class Eg implements Optimizer {
  record Options(
      @Option(
              value = "8",
              min = 1e-6,
              help = "The sum of both sides of a row, which bounds its absolute weights' sum.")
          double total) {}

  /** Keeps a row's sum from both infinity and zero, however wild the step. */
  private static final double LARGEST_EXPONENT = 30;

  private final double total;

  @Inject
  Eg(Options options) {
    total = options.total();
  }

  @Override
  public int memorySize() {
    return 2;
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    Sides w = Sides.of(weight, memory, total);
    Tensor pull = floored(floored(gradient.times(-rate)).negate());
    return new Sides(w.positive().times(exp(pull.negate())), w.negative().times(exp(pull)))
        .normalised(total);
  }

  private static Tensor floored(Tensor exponent) {
    return exponent.apply(Elementwise.MAX, -LARGEST_EXPONENT);
  }
}
