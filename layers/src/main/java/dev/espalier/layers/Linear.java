package dev.espalier.layers;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import org.jspecify.annotations.Nullable;

/** x·W, or x·W + b. */
public final class Linear {
  private final Tensor weight;
  private final @Nullable Tensor bias;

  private Linear(Tensor weight, @Nullable Tensor bias) {
    this.weight = weight;
    this.bias = bias;
  }

  /** With Glorot's weights and a bias of zero. */
  public static Linear of(Parameters parameters, int input, int output) {
    return of(parameters, input, output, Initializer.glorot(), 0);
  }

  public static Linear of(
      Parameters parameters, int input, int output, Initializer weights, double bias) {
    return new Linear(
        parameters.create("weight", input, output, weights),
        parameters.create("bias", 1, output, Initializer.constant(bias)));
  }

  public static Linear unbiased(Parameters parameters, int input, int output, Initializer weights) {
    return new Linear(parameters.create("weight", input, output, weights), null);
  }

  /** [n, input] → [n, output]. */
  public Tensor apply(Tensor x) {
    Tensor product = x.matmul(weight);
    return bias == null ? product : product.plus(bias);
  }
}
