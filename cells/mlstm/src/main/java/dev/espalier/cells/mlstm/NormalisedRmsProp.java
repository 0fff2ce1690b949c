package dev.espalier.cells.mlstm;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

/** Equation 22: RMSProp's direction, in a step whose length over all parameters is the rate. */
final class NormalisedRmsProp implements Optimizer {
  record Options(
      @Option(value = "0.99", min = 0, max = 1, help = "How slowly the mean square changes.")
          double alpha,
      @Option(value = "1e-8", min = 1e-30, help = "Keeps the divisor from zero.") double epsilon) {}

  private final Options options;

  @Inject
  NormalisedRmsProp(Options options) {
    this.options = options;
  }

  @Override
  public int memorySize() {
    return 1;
  }

  @Override
  public boolean normalised() {
    return true;
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    Tensor meanSquare =
        memory.get(0).times(options.alpha()).plus(square(gradient).times(1 - options.alpha()));
    Tensor direction = gradient.dividedBy(sqrt(meanSquare).plus(options.epsilon()));
    return new Step(weight.minus(direction.times(rate)), State.of(meanSquare));
  }
}
