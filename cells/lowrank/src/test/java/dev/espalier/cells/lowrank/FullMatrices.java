package dev.espalier.cells.lowrank;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.matmul;

import dev.espalier.testkit.Harness;

/** The paper's matrices, multiplied out by plain loops. */
record FullMatrices(Harness<?> weights, Factoring factoring, String layer) {
  /** (L·R + D)·h. */
  double[] times(String gate, double[] h) {
    String path = layer + gate + ".";
    double[][] r = weights.matrix((factoring.tiedProjections() ? layer : path) + "projection");
    double[][] full = new double[h.length][];
    for (int i = 0; i < h.length; i++) {
      full[i] = matmul(r[i], weights.matrix(path + "expansion"));
      full[i][i] += factoring.diagonal() ? weights.vector(path + "diagonal")[i] : 0;
    }
    return matmul(h, full);
  }

  double[] bias(String gate) {
    return weights.vector(layer + gate + ".bias");
  }

  /** U·u + b. */
  double[] input(String gate, double[] u) {
    return add(matmul(u, weights.matrix(layer + gate + ".input")), bias(gate));
  }

  double[] gate(String gate, double[] u, double[] h) {
    return add(input(gate, u), times(gate, h));
  }
}
