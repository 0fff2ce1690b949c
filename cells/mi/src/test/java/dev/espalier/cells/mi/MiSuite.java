package dev.espalier.cells.mi;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;

import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import org.junit.jupiter.api.Test;

/** The checks that every cell passes in either form. */
abstract class MiSuite extends CellSuite {
  final Integration integration;

  MiSuite(Integration.Form form) {
    integration = new Integration(form, 2, 0.5, 0.7);
  }

  /** The output of each step, by plain loops. */
  abstract double[][] transcription(Harness<?> weights, double[][] inputs, double[] start);

  /** Equation 2 or 4. */
  final double[] gate(Harness<?> weights, String name, double[] x, double[] h) {
    double[] wx = matmul(x, weights.matrix(name + ".input"));
    double[] uh = matmul(h, weights.matrix(name + ".recurrent"));
    double[] b = weights.vector(name + ".bias");
    return integration.form() == Integration.Form.SIMPLE
        ? add(multiply(wx, uh), b)
        : add(
            multiply(weights.vector(name + ".alpha"), wx, uh),
            multiply(weights.vector(name + ".state-beta"), uh),
            multiply(weights.vector(name + ".input-beta"), wx),
            b);
  }

  @Test
  void followsThePaper() {
    boolean learned = integration.form() == Integration.Form.SIMPLE;
    assertComputes(
        (weights, inputs) ->
            transcription(
                weights, inputs, learned ? weights.vector("start") : new double[shape().hidden()]));
  }
}
