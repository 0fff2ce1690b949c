package dev.espalier.core.internal.optimizers;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

record Adam(Options options) implements Optimizer {
  static final String BETA1 = "How slowly the mean gradient changes.";
  static final String BETA2 = "How slowly the mean square changes.";

  record Options(
      @Option(value = "0.9", min = 0, max = 0.999999, help = BETA1) double beta1,
      @Option(value = "0.999", min = 0, max = 0.999999, help = BETA2) double beta2,
      @Option(value = "1e-8", min = Terms.TINY, help = Terms.EPSILON) double epsilon,
      @Option(value = "0", min = 0, help = Terms.WEIGHT_DECAY) double weightDecay) {}

  @Inject
  Adam {}

  @Override
  public int memorySize() {
    return 2;
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    Tensor g = Terms.penalized(gradient, weight, options.weightDecay());
    Tensor m = Terms.runningMean(memory.get(0), g, options.beta1());
    Tensor v = Terms.runningMean(memory.get(1), square(g), options.beta2());
    // Both corrections of bias move into the scalars, which spares a product for each weight.
    double first = 1 - StrictMath.pow(options.beta1(), (double) step);
    double second = Math.sqrt(1 - StrictMath.pow(options.beta2(), (double) step));
    Tensor direction = m.dividedBy(sqrt(v).plus(options.epsilon() * second));
    return new Step(weight.minus(direction.times(rate * second / first)), State.of(m, v));
  }
}
