package dev.espalier.cells.classic;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.matmul;

import dev.espalier.testkit.Harness;

/** The classic gates, by plain loops. */
final class Gates {
  private Gates() {}

  /** W·x + U·h. */
  static double[] products(Harness<?> weights, String gate, double[] x, double[] h) {
    return add(
        matmul(x, weights.matrix(gate + ".input")), matmul(h, weights.matrix(gate + ".recurrent")));
  }

  /** W·x + U·h + b. */
  static double[] additive(Harness<?> weights, String gate, double[] x, double[] h) {
    return add(products(weights, gate, x, h), weights.vector(gate + ".bias"));
  }
}
