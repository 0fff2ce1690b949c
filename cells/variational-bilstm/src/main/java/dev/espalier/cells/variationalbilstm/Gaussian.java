package dev.espalier.cells.variationalbilstm;

import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.square;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Tensor;
import java.util.List;

/** For each row, a normal distribution with a diagonal covariance. Results are in nats. */
record Gaussian(Tensor mean, Tensor logVariance) {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** Without a bound, a target that can be predicted exactly would make the density infinite. */
  private static final double LOG_VARIANCE_BOUND = 12;

  /** From a layer's outputs: the means, then the log-variances, which are softly bounded. */
  static Gaussian of(Tensor outputs) {
    List<Tensor> halves = outputs.split(2);
    Tensor squashed = tanh(halves.get(1).times(1 / LOG_VARIANCE_BOUND));
    return new Gaussian(halves.get(0), squashed.times(LOG_VARIANCE_BOUND));
  }

  /** A draw that gradients pass through, given standard normal noise. */
  Tensor sample(Tensor noise) {
    return mean.plus(exp(logVariance.times(0.5)).times(noise));
  }

  /** Returns [n, 1]. */
  Tensor negativeLogDensity(Tensor x) {
    Tensor distance = square(x.minus(mean)).times(exp(logVariance.negate()));
    return distance.plus(logVariance).plus(LOG_TWO_PI).rowSums().times(0.5);
  }

  /** Returns [n, 1]: KL(this ‖ other). */
  Tensor divergenceFrom(Gaussian other) {
    Tensor logRatio = logVariance.minus(other.logVariance);
    Tensor distance = square(mean.minus(other.mean)).times(exp(other.logVariance.negate()));
    return exp(logRatio).minus(logRatio).plus(distance).plus(-1).rowSums().times(0.5);
  }
}
