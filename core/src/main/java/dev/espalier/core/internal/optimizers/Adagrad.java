package dev.espalier.core.internal.optimizers;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

record Adagrad(Options options) implements Optimizer {
  record Options(
      @Option(value = "1e-10", min = Terms.TINY, help = Terms.EPSILON) double epsilon,
      @Option(value = "0", min = 0, help = Terms.WEIGHT_DECAY) double weightDecay) {}

  @Inject
  Adagrad {}

  @Override
  public int memorySize() {
    return 1;
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    Tensor g = Terms.penalized(gradient, weight, options.weightDecay());
    Tensor sum = memory.get(0).plus(square(g));
    Tensor direction = g.dividedBy(sqrt(sum).plus(options.epsilon()));
    return new Step(weight.minus(direction.times(rate)), State.of(sum));
  }
}
