package dev.espalier.cells.trellis;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Appendix A by plain loops, on the windows of one text, with the padding of appendix B.1. */
final class Transcription {
  private final Harness<?> weights;
  private final int[] dilations;
  private final int width;
  private final List<double[]> inputs = new ArrayList<>();
  private double[] paddingH;
  private double[] paddingC;

  Transcription(Harness<?> weights, int... dilations) {
    this.weights = weights;
    this.dilations = dilations.clone();
    width = weights.vector("bias").length / 4;
    paddingH = new double[width];
    paddingC = new double[width];
  }

  double[][] read(double[][] x) {
    int start = inputs.size();
    inputs.addAll(Arrays.asList(x));
    double[][] h = new double[x.length][width];
    double[][] c = new double[x.length][width];
    for (int d : dilations) {
      // From the end, so that the earlier steps still hold the level below.
      for (int t = x.length - 1; t >= 0; t--) {
        double[] earlierX = start + t < d ? new double[x[t].length] : inputs.get(start + t - d);
        double[] z =
            add(
                matmul(concat(earlierX, x[t]), kernel("input")),
                matmul(concat(t < d ? paddingH : h[t - d], h[t]), kernel("state")),
                weights.vector("bias"));
        c[t] = cell(z, t < d ? paddingC : c[t - d]);
        h[t] = output(z, c[t]);
      }
    }
    paddingH = h[x.length - 1];
    paddingC = c[x.length - 1];
    return h;
  }

  static double[] cell(double[] z, double[] earlier) {
    return add(
        multiply(sigmoid(block(z, 0)), earlier), multiply(sigmoid(block(z, 1)), tanh(block(z, 2))));
  }

  static double[] output(double[] z, double[] c) {
    return multiply(sigmoid(block(z, 3)), tanh(c));
  }

  private static double[] block(double[] z, int index) {
    return Arrays.copyOfRange(z, index * z.length / 4, (index + 1) * z.length / 4);
  }

  private double[][] kernel(String path) {
    if (weights.paths().contains(path + ".weight")) {
      return weights.matrix(path + ".weight");
    }
    double[][] v = weights.matrix(path + ".direction");
    double[] squares = Stream.of(v).map(row -> multiply(row, row)).reduce(Plain::add).orElseThrow();
    double[] scales =
        Plain.zip(weights.vector(path + ".gain"), squares, (g, s) -> g / Math.sqrt(s));
    return Stream.of(v).map(row -> multiply(row, scales)).toArray(double[][]::new);
  }
}
