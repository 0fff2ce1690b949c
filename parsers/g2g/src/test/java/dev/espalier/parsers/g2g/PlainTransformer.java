package dev.espalier.parsers.g2g;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.dot;
import static dev.espalier.testkit.Plain.map;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.scale;

import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.List;

/** Equations 1 to 4 in a two-headed encoder of two layers, pair by pair. */
record PlainTransformer(Harness<?> weights, boolean graph) {
  private static final int HEADS = 2;

  /** {@code kinds[i][j]} is 1 where i is the head of j, and 2 where it is its dependent. */
  double[][] encode(List<double[]> inputs, int[][] kinds) {
    double[][] x = inputs.stream().map(input -> norm("norm", input)).toArray(double[][]::new);
    for (int depth = 0; depth < 2; depth++) {
      String layer = "layer." + depth + ".";
      double[][] next = new double[x.length][];
      for (int i = 0; i < x.length; i++) {
        double[] z = Plain.concat(attend(depth, 0, x, i, kinds), attend(depth, 1, x, i, kinds));
        double[] h = norm(layer + "attention-norm", add(x[i], weights.linear(layer + "merge", z)));
        double[] inner = map(weights.linear(layer + "expand", h), value -> Math.max(0, value));
        next[i] = norm(layer + "output-norm", add(h, weights.linear(layer + "contract", inner)));
      }
      x = next;
    }
    return x;
  }

  private double[] attend(int depth, int head, double[][] x, int i, int[][] kinds) {
    double[] query = project(depth, "query", head, x[i]);
    double[] scores = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double[] key = related(depth, "key", head, x[j], kinds[i][j]);
      scores[j] = dot(query, key) / Math.sqrt(query.length);
    }
    double[] alpha = Plain.softmax(scores);
    double[] z = new double[query.length];
    for (int j = 0; j < x.length; j++) {
      z = add(z, scale(alpha[j], related(depth, "value", head, x[j], kinds[i][j])));
    }
    return z;
  }

  private double[] related(int depth, String name, int head, double[] x, int kind) {
    double[] own = project(depth, name, head, x);
    return graph ? add(own, weights.matrix("graph." + depth + "." + name + "s")[kind]) : own;
  }

  private double[] project(int depth, String name, int head, double[] x) {
    int width = x.length / HEADS;
    double[] all = weights.linear("layer." + depth + "." + name, x);
    return Arrays.copyOfRange(all, head * width, (head + 1) * width);
  }

  private double[] norm(String path, double[] x) {
    double mean = Arrays.stream(x).average().orElseThrow();
    double[] centred = map(x, value -> value - mean);
    double[] unit = scale(1 / Math.sqrt(dot(centred, centred) / x.length + 1e-5), centred);
    return add(multiply(unit, weights.vector(path + ".gain")), weights.vector(path + ".bias"));
  }
}
