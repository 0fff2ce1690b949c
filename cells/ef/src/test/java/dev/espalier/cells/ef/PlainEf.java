package dev.espalier.cells.ef;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;

import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;

/** The ef-operator by its first definition, sign(a·b)·(|a| + |b|), on a model's weights. */
record PlainEf(Harness<?> weights) {
  static double ef(double a, double b) {
    return Math.signum(a * b) * (Math.abs(a) + Math.abs(b));
  }

  static double[] each(double[] a, double[] b) {
    return Plain.zip(a, b, PlainEf::ef);
  }

  static double[] product(double[] x, double[][] matrix) {
    double[] sums = new double[matrix[0].length];
    for (int k = 0; k < x.length; k++) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += ef(x[k], matrix[k][i]);
      }
    }
    return sums;
  }

  /** As in equation 22, the factors are joined first. */
  double[] map(String path, double[] x) {
    double[][] matrix =
        weights.paths().contains(path + ".weight")
            ? weights.matrix(path + ".weight")
            : Arrays.stream(weights.matrix(path + ".down"))
                .map(row -> product(row, weights.matrix(path + ".up")))
                .toArray(double[][]::new);
    return multiply(weights.vector(path + ".scale"), product(x, matrix));
  }

  double[] gate(String path, double[] x, double[] h) {
    return add(map(path + ".input", x), map(path + ".recurrent", h));
  }

  double[] biasedGate(String path, double[] x, double[] h) {
    return add(gate(path, x, h), weights.vector(path + ".bias"));
  }
}
