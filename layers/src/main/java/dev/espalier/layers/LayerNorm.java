package dev.espalier.layers;

import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;

/** Layer normalisation (Ba, Kiros and Hinton 2016), over each row of [rows, width]. */
public final class LayerNorm {
  private static final double EPSILON = 1e-5;

  private final Tensor gain;
  private final Tensor bias;
  private final double epsilon;

  public LayerNorm(Parameters parameters, int width) {
    this(parameters, width, 0);
  }

  public LayerNorm(Parameters parameters, int width, double initialBias) {
    this(parameters, width, initialBias, EPSILON);
  }

  /** With {@code epsilon} added to the variance, as weights from elsewhere may expect. */
  public LayerNorm(Parameters parameters, int width, double initialBias, double epsilon) {
    this.epsilon = epsilon;
    gain = parameters.create("gain", 1, width, Initializer.constant(1));
    bias = parameters.create("bias", 1, width, Initializer.constant(initialBias));
  }

  public Tensor apply(Tensor input) {
    return fused(
        input,
        x -> {
          Tensor centred = x.minus(mean(x));
          Tensor deviation = sqrt(mean(square(centred)).plus(epsilon));
          return centred.dividedBy(deviation).times(gain).plus(bias);
        });
  }

  private static Tensor mean(Tensor x) {
    return x.rowSums().times(1.0 / x.columns());
  }
}
