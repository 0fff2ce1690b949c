package dev.espalier.core.internal.optimizers;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

record Adadelta(Options options) implements Optimizer {
  record Options(
      @Option(value = "0.9", min = 0, max = 1, help = "How slowly the mean squares change.")
          double rho,
      @Option(value = "1e-6", min = Terms.TINY, help = Terms.EPSILON) double epsilon,
      @Option(value = "0", min = 0, help = Terms.WEIGHT_DECAY) double weightDecay) {}

  @Inject
  Adadelta {}

  @Override
  public int memorySize() {
    return 2;
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    Tensor g = Terms.penalized(gradient, weight, options.weightDecay());
    Tensor v = Terms.runningMean(memory.get(0), square(g), options.rho());
    Tensor delta =
        sqrt(memory.get(1).plus(options.epsilon()).dividedBy(v.plus(options.epsilon()))).times(g);
    Tensor u = Terms.runningMean(memory.get(1), square(delta), options.rho());
    return new Step(weight.minus(delta.times(rate)), State.of(v, u));
  }
}
