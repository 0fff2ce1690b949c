package dev.espalier.core.internal.optimizers;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

record RmsProp(Options options) implements Optimizer {
  record Options(
      @Option(value = "0.99", min = 0, max = 1, help = "How slowly the mean square changes.")
          double alpha,
      @Option(value = "1e-8", min = Terms.TINY, help = Terms.EPSILON) double epsilon,
      @Option(value = "0", min = 0, help = Terms.WEIGHT_DECAY) double weightDecay) {}

  @Inject
  RmsProp {}

  @Override
  public int memorySize() {
    return 1;
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    Tensor g = Terms.penalized(gradient, weight, options.weightDecay());
    Tensor v = Terms.runningMean(memory.get(0), square(g), options.alpha());
    Tensor direction = g.dividedBy(sqrt(v).plus(options.epsilon()));
    return new Step(weight.minus(direction.times(rate)), State.of(v));
  }
}
