package dev.espalier.cells.variationalbilstm;

import static dev.espalier.api.Tensors.max;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;

/** One hidden layer of leaky ReLUs, as all of the paper's networks have. */
final class Perceptron {
  private static final double LEAK = 0.01;

  private final Linear hidden;
  private final Linear output;

  /** A small output layer starts every distribution near the standard normal. */
  Perceptron(Parameters parameters, int input, int units, int variables) {
    hidden = Linear.of(parameters.child("hidden"), input, units);
    output =
        Linear.of(
            parameters.child("output"), units, 2 * variables, Initializer.glorot().times(0.1), 0);
  }

  static Tensor leakyRelu(Tensor x) {
    return max(x, x.times(LEAK));
  }

  Gaussian apply(Tensor x) {
    return Gaussian.of(output.apply(leakyRelu(hidden.apply(x))));
  }
}
