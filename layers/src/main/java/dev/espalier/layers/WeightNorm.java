package dev.espalier.layers;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.Arrays;

/**
 * Weight normalisation (Salimans and Kingma 2016): a matrix whose column j, the weights of one
 * output, is gⱼ·vⱼ / ‖vⱼ‖.
 */
public final class WeightNorm {
  /** Keeps a column of zeros, and its gradient, finite. */
  private static final double EPSILON = 1e-20;

  private final Tensor direction;
  private final Tensor gain;

  /** The gains start as the columns' norms, so the matrix starts as the initializer draws it. */
  public WeightNorm(Parameters parameters, int input, int output, Initializer initializer) {
    direction = parameters.create("direction", input, output, initializer);
    gain = parameters.create("gain", 1, output, (rows, columns, random) -> initialNorms());
  }

  /** [input, output]. It is computed once in a scope, so a step may ask for it. */
  public Tensor matrix() {
    return direction.scope().once(this, this::normalise);
  }

  private Tensor normalise() {
    Tensor norms = sqrt(square(direction).columnSums().plus(EPSILON));
    return direction.times(gain.dividedBy(norms));
  }

  private double[] initialNorms() {
    double[] values = direction.values();
    double[] squares = new double[direction.columns()];
    for (int i = 0; i < values.length; i++) {
      squares[i % squares.length] += values[i] * values[i];
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }
}
