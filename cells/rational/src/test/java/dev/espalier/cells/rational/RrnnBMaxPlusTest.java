package dev.espalier.cells.rational;

import static dev.espalier.testkit.Plain.add;

import dev.espalier.api.Initializer;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import org.junit.jupiter.api.Test;

class RrnnBMaxPlusTest extends RationalSuite {
  RrnnBMaxPlusTest() {
    super(RrnnBMaxPlus::new, true);
  }

  @Override
  double[] f(Harness<?> weights, String state, double[] x) {
    return logOfSigmoid(biased(weights, state + ".forget", x));
  }

  @Override
  double[] u(Harness<?> weights, String state, double[] x) {
    return product(weights, state + ".value", x);
  }

  @Override
  double[] gated(double[] logit, double[] c) {
    return add(logOfSigmoid(logit), c);
  }

  @Override
  double[][] recurrence(Harness<?> weights, double[][] inputs) {
    double[][] scores = new double[inputs.length][];
    double[] c = Plain.map(zeros(), zero -> Double.NEGATIVE_INFINITY);
    for (int t = 0; t < inputs.length; t++) {
      c = Plain.zip(add(f(weights, FIRST, inputs[t]), c), u(weights, FIRST, inputs[t]), Math::max);
      scores[t] = c;
    }
    return scores;
  }

  /** Figure 1. */
  @Override
  Automaton automaton(Harness<?> weights, double[][] inputs) {
    return Automaton.maxPlus(shape().hidden())
        .arc(0, 1, t -> u(weights, FIRST, inputs[t]))
        .arc(1, 1, t -> f(weights, FIRST, inputs[t]))
        .accepting(1);
  }

  @Test
  void theGateAndItsSlopeAreRightAtZeroAndFarFromIt() {
    try (Harness<Tensor> harness =
        Harness.simd(parameters -> parameters.create("x", 1, 3, Initializer.constant(0)))) {
      harness.set("x", -1000, 0, 1000);
      double[] gates = harness.infer((x, scope) -> Semiring.MAX_PLUS.gate(x).values());
      double[] slopes =
          harness.train(
              1, (x, pass) -> ((Pass) pass).backward(Semiring.MAX_PLUS.gate(x).sum()).of(x));
      Plain.assertClose("the gates", gates, new double[] {-1000, -Math.log(2), 0}, 1e-6);
      Plain.assertClose("the slopes", slopes, new double[] {1, 0.5, 0}, 1e-6);
    }
  }

  private static double[] logOfSigmoid(double[] x) {
    return Plain.map(Plain.sigmoid(x), Math::log);
  }
}
