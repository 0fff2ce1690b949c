package dev.espalier.cells.rational;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;

import dev.espalier.testkit.Harness;

class RrnnBTest extends RationalSuite {
  RrnnBTest() {
    super(RrnnB::new, false);
  }

  @Override
  double[][] recurrence(Harness<?> weights, double[][] inputs) {
    double[][] c = new double[inputs.length][];
    for (int t = 0; t < inputs.length; t++) {
      double[] x = inputs[t];
      c[t] = add(multiply(f(weights, FIRST, x), t == 0 ? zeros() : c[t - 1]), u(weights, FIRST, x));
    }
    return c;
  }

  /** Figure 1. */
  @Override
  Automaton automaton(Harness<?> weights, double[][] inputs) {
    return Automaton.real(shape().hidden())
        .arc(0, 1, t -> u(weights, FIRST, inputs[t]))
        .arc(1, 1, t -> f(weights, FIRST, inputs[t]))
        .accepting(1);
  }
}
