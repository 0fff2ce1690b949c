package dev.espalier.core.internal.optimizers;

import dev.espalier.api.Tensor;

/** What several optimizers compute. */
final class Terms {
  static final String WEIGHT_DECAY = "This much of each weight is added to its gradient.";
  static final String EPSILON = "Keeps the divisor from zero.";

  /** The least that 32-bit arithmetic can tell from zero, with room to spare. */
  static final double TINY = 1e-30;

  private Terms() {}

  static Tensor penalized(Tensor gradient, Tensor weight, double weightDecay) {
    return weightDecay == 0 ? gradient : gradient.plus(weight.times(weightDecay));
  }

  static Tensor runningMean(Tensor mean, Tensor sample, double keep) {
    return mean.times(keep).plus(sample.times(1 - keep));
  }
}
