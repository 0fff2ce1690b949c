package dev.espalier.cells.rational;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;

import dev.espalier.testkit.Harness;

class RrnnCTest extends RationalSuite {
  RrnnCTest() {
    super(RrnnC::new, false);
  }

  @Override
  double[][] recurrence(Harness<?> weights, double[][] inputs) {
    double[][] c2 = new double[inputs.length][];
    double[] c1 = zeros();
    for (int t = 0; t < inputs.length; t++) {
      double[] x = inputs[t];
      c2[t] =
          add(
              multiply(t == 0 ? zeros() : c2[t - 1], f(weights, SECOND, x)),
              multiply(c1, u(weights, SECOND, x)));
      c1 = add(multiply(c1, f(weights, FIRST, x)), u(weights, FIRST, x));
    }
    return c2;
  }

  /** Figure 2. */
  @Override
  Automaton automaton(Harness<?> weights, double[][] inputs) {
    return Automaton.real(shape().hidden())
        .arc(0, 1, t -> u(weights, FIRST, inputs[t]))
        .arc(1, 1, t -> f(weights, FIRST, inputs[t]))
        .arc(1, 2, t -> u(weights, SECOND, inputs[t]))
        .arc(2, 2, t -> f(weights, SECOND, inputs[t]))
        .accepting(2);
  }
}
