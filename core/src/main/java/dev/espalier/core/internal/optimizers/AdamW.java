package dev.espalier.core.internal.optimizers;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Option;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

final class AdamW implements Optimizer {
  record Options(
      @Option(value = "0.9", min = 0, max = 0.999999, help = Adam.BETA1) double beta1,
      @Option(value = "0.999", min = 0, max = 0.999999, help = Adam.BETA2) double beta2,
      @Option(value = "1e-8", min = Terms.TINY, help = Terms.EPSILON) double epsilon,
      @Option(
              value = "0.01",
              min = 0,
              help = "Each step shrinks the weights by this times the rate.")
          double weightDecay) {}

  private final Adam adam;
  private final double weightDecay;

  @Inject
  AdamW(Options options) {
    adam = new Adam(new Adam.Options(options.beta1(), options.beta2(), options.epsilon(), 0));
    weightDecay = options.weightDecay();
  }

  @Override
  public int memorySize() {
    return adam.memorySize();
  }

  @Override
  public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
    return adam.update(weight.times(1 - rate * weightDecay), gradient, memory, rate, step);
  }
}
