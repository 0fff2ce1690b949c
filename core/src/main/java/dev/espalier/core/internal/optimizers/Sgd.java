package dev.espalier.core.internal.optimizers;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

record Sgd(Options options) implements Optimizer {
  record Options(
      @Option(value = "0", min = 0, max = 1, help = "The share of the last step to repeat.")
          double momentum,
      @Option(value = "0", min = 0, help = Terms.WEIGHT_DECAY) double weightDecay) {}

  @Inject
  Sgd {}

  @Override
  public int memorySize() {
    return options.momentum() == 0 ? 0 : 1;
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    Tensor g = Terms.penalized(gradient, weight, options.weightDecay());
    State velocity = memory.map(v -> v.times(options.momentum()).plus(g));
    Tensor direction = velocity.size() == 0 ? g : velocity.get(0);
    return new Step(weight.minus(direction.times(rate)), velocity);
  }
}
