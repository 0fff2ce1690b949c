package dev.espalier.cells.variationalbilstm;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Section 2.1 on one sequence, by plain loops. A distribution is {means, variances}. */
final class Transcription {
  private final Harness<?> weights;
  private final VariationalOptions options;
  private final int width;

  Transcription(Harness<?> weights, VariationalOptions options) {
    this.weights = weights;
    this.options = options;
    width = weights.vector("output.bias").length;
  }

  double[][] fromPrior(double[][] x) {
    double[][] outputs = new double[x.length][];
    double[][] state = new double[2][width];
    for (int t = 0; t < x.length; t++) {
      double[] z = prior(state[0])[0];
      state = lstm("forward", inputs(x[t], z, gaussian("future", z)[0]), state);
      outputs[t] = leaky(weights.linear("output", state[0]));
    }
    return outputs;
  }

  /** Every output, and then the mean of the KL term and the auxiliary costs. */
  double[] fromPosterior(double[][] x, RandomGenerator random) {
    double[][] b = new double[x.length][];
    double[][] state = new double[2][options.backward()];
    for (int t = x.length - 1; t >= 0; t--) {
      state = lstm("backward", x[t], state);
      b[t] = state[0];
    }
    double[][] latentNoise = noise(x.length, options.latent(), random);
    double[][] futureNoise = noise(x.length, options.backward(), random);
    double[][] outputs = new double[x.length][];
    double cost = 0;
    state = new double[2][width];
    for (int t = 0; t < x.length; t++) {
      double[] h = state[0];
      double[][] q = gaussian("posterior", concat(h, b[t]));
      double[] z = sample(q, latentNoise[t]);
      double[][] future = gaussian("future", z);
      cost += divergence(q, prior(h));
      cost -= options.backwardCost() * logDensity(future, b[t]);
      cost -= options.forwardCost() * logDensity(gaussian("past", z), h);
      state = lstm("forward", inputs(x[t], z, sample(future, futureNoise[t])), state);
      outputs[t] = leaky(weights.linear("output", state[0]));
    }
    return concat(concat(outputs), new double[] {cost / x.length});
  }

  private double[][] prior(double[] h) {
    double[] zeros = new double[options.latent()];
    return options.prior() == VariationalOptions.Prior.LEARNED
        ? gaussian("prior", h)
        : new double[][] {zeros, Plain.oneMinus(zeros)};
  }

  private double[][] gaussian(String path, double[] x) {
    double[] y = weights.linear(path + ".output", leaky(weights.linear(path + ".hidden", x)));
    double[] second = Arrays.copyOfRange(y, y.length / 2, y.length);
    return new double[][] {
      Arrays.copyOf(y, y.length / 2), Plain.map(second, v -> Math.exp(12 * Math.tanh(v / 12)))
    };
  }

  private double[][] lstm(String path, double[] x, double[][] state) {
    Function<String, double[]> gate =
        name ->
            add(
                matmul(x, weights.matrix(path + name + ".input")),
                matmul(state[0], weights.matrix(path + name + ".recurrent")),
                weights.vector(path + name + ".bias"));
    double[] c =
        add(
            multiply(sigmoid(gate.apply(".forget")), state[1]),
            multiply(sigmoid(gate.apply(".input")), tanh(gate.apply(".candidate"))));
    return new double[][] {multiply(sigmoid(gate.apply(".output")), tanh(c)), c};
  }

  private static double[] inputs(double[] x, double[] z, double[] guess) {
    return concat(x, Plain.scale(0.05, concat(z, guess)));
  }

  private static double[] leaky(double[] x) {
    return Plain.map(x, v -> v > 0 ? v : 0.01 * v);
  }

  private static double[] sample(double[][] p, double[] noise) {
    return add(p[0], multiply(Plain.map(p[1], Math::sqrt), noise));
  }

  private static double divergence(double[][] q, double[][] p) {
    double sum = 0;
    for (int i = 0; i < q[0].length; i++) {
      sum += Math.log(p[1][i] / q[1][i]) + (q[1][i] + Math.pow(q[0][i] - p[0][i], 2)) / p[1][i] - 1;
    }
    return sum / 2;
  }

  private static double logDensity(double[][] p, double[] x) {
    double density = 1;
    for (int i = 0; i < x.length; i++) {
      density *=
          Math.exp(-Math.pow(x[i] - p[0][i], 2) / (2 * p[1][i])) / Math.sqrt(2 * Math.PI * p[1][i]);
    }
    return Math.log(density);
  }

  private static double[][] noise(int rows, int columns, RandomGenerator random) {
    double[][] noise = new double[rows][columns];
    for (double[] row : noise) {
      Arrays.setAll(row, i -> random.nextGaussian());
    }
    return noise;
  }
}
