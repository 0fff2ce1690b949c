package dev.espalier.cells.rational;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;

import dev.espalier.testkit.Harness;

class RrnnFTest extends RationalSuite {
  RrnnFTest() {
    super(RrnnF::new, true);
  }

  @Override
  double[][] recurrence(Harness<?> weights, double[][] inputs) {
    double[][] c = new double[inputs.length][];
    double[] c1 = zeros();
    double[] c2 = zeros();
    for (int t = 0; t < inputs.length; t++) {
      double[] x = inputs[t];
      double[] r = sigmoid(weights.vector("skip"));
      c2 = add(multiply(c2, f(weights, SECOND, x)), multiply(add(c1, r), u(weights, SECOND, x)));
      c1 = add(multiply(c1, f(weights, FIRST, x)), u(weights, FIRST, x));
      c[t] = add(multiply(p(weights, FIRST), c1), multiply(p(weights, SECOND), c2));
    }
    return c;
  }

  /** Figure 4. */
  @Override
  Automaton automaton(Harness<?> weights, double[][] inputs) {
    return Automaton.real(shape().hidden())
        .arc(0, 1, t -> u(weights, FIRST, inputs[t]))
        .arc(1, 1, t -> f(weights, FIRST, inputs[t]))
        .arc(1, 2, t -> u(weights, SECOND, inputs[t]))
        .arc(2, 2, t -> f(weights, SECOND, inputs[t]))
        .epsilon(0, 3, sigmoid(weights.vector("skip")))
        .arc(3, 2, t -> u(weights, SECOND, inputs[t]))
        .accepting(1, p(weights, FIRST))
        .accepting(2, p(weights, SECOND));
  }

  private static double[] p(Harness<?> weights, String state) {
    return sigmoid(weights.vector(state + ".final"));
  }
}
