package dev.espalier.trees.crvnn;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.dot;
import static dev.espalier.testkit.Plain.map;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.scale;
import static dev.espalier.testkit.Plain.sigmoid;

import dev.espalier.testkit.Harness;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The paper's equations on one sequence, with dense neighbour weights. */
final class PlainCrvnn {
  private final Harness<?> weights;
  double[][] r;
  double[] e;

  PlainCrvnn(Harness<?> weights) {
    this.weights = weights;
  }

  double[] leaf(double[] x) {
    return norm(weights.linear("composer.word", x));
  }

  double[] cell(double[] left, double[] right) {
    int d = left.length;
    double[] all =
        weights.linear(
            "composer.outer", gelu(weights.linear("composer.inner", concat(left, right))));
    IntFunction<double[]> block = i -> Arrays.copyOfRange(all, i * d, (i + 1) * d);
    return norm(
        add(
            multiply(sigmoid(block.apply(0)), left),
            multiply(sigmoid(block.apply(1)), right),
            multiply(sigmoid(block.apply(2)), block.apply(3))));
  }

  /**
   * Returns the number of iterations. The words are then at 1 to n of {@link #r} and {@link #e}.
   */
  int run(double[][] x, double threshold) {
    int n = x.length;
    double[][] markers = weights.matrix("markers");
    r = new double[n + 2][];
    Arrays.setAll(r, i -> leaf(i == 0 ? markers[0] : i > n ? markers[1] : x[i - 1]));
    e = new double[n + 2];
    Arrays.fill(e, 1);
    double[][] alpha = new double[n + 2][1];
    int k = 0;
    for (; k < n - 1 && Arrays.stream(e, 1, n).anyMatch(value -> value >= threshold); k++) {
      double[][] c = decide(alpha);
      double[][] h = neighbours(r, -1);
      alpha = neighbours(c, -1);
      for (int i = 0; i < r.length; i++) {
        r[i] = add(scale(alpha[i][0], cell(h[i], r[i])), scale(1 - alpha[i][0], r[i]));
        e[i] *= 1 - c[i][0];
      }
    }
    return k;
  }

  private double[][] decide(double[][] alpha) {
    double[][] left = neighbours(r, -1);
    double[][] right = neighbours(r, 1);
    double[][] left2 = neighbours(left, -1);
    double[][] right2 = neighbours(right, 1);
    double[][] own = new double[r.length][1];
    for (int i = 1; i < r.length - 2; i++) {
      double[] features =
          add(
              scale(alpha[i][0], weights.vector("decision.composed")),
              scale(1 - alpha[i][0], weights.vector("decision.unchanged")));
      double[] window = concat(left2[i], left[i], r[i], right[i], right2[i], features);
      own[i][0] =
          Math.exp(
              weights
                  .linear("decision.score", gelu(weights.linear("decision.convolution", window)))[
                  0]);
    }
    double[][] before = neighbours(own, -1);
    double[][] after = neighbours(own, 1);
    double[][] c = new double[r.length][];
    Arrays.setAll(c, i -> scale(1 / (own[i][0] + before[i][0] + after[i][0] + 1), own[i]));
    return c;
  }

  private double[][] neighbours(double[][] v, int side) {
    double[][] result = new double[v.length][v[0].length];
    for (int i = 0; i < v.length; i++) {
      double between = 0;
      for (int j = i + side; j >= 0 && j < v.length; j += side) {
        double p = between + e[j] <= 1 ? e[j] : Math.max(0, 1 - between);
        result[i] = add(result[i], scale(p, v[j]));
        between += e[j];
      }
    }
    return result;
  }

  private double[] norm(double[] x) {
    double mean = Arrays.stream(x).average().orElseThrow();
    double[] centred = map(x, value -> value - mean);
    double deviation = Math.sqrt(dot(centred, centred) / x.length + 1e-5);
    return add(
        multiply(scale(1 / deviation, centred), weights.vector("composer.norm.gain")),
        weights.vector("composer.norm.bias"));
  }

  private static double[] gelu(double[] x) {
    return map(
        x, v -> v / 2 * (1 + Math.tanh(Math.sqrt(2 / Math.PI) * (v + 0.044715 * v * v * v))));
  }
}
