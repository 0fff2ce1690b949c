package dev.espalier.cells.rational;

import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Holds a cell to the paper's recurrence, and to the automaton that it was derived from. */
abstract class RationalSuite extends CellSuite {
  static final String FIRST = "first";
  static final String SECOND = "second";

  private final Constructor constructor;
  private final RationalOptions options;

  @FunctionalInterface
  interface Constructor {
    Cell create(Parameters parameters, Shape shape, RationalOptions options);
  }

  RationalSuite(Constructor constructor, boolean outputGate) {
    this.constructor = constructor;
    options = new RationalOptions(outputGate, 0.5);
  }

  @Override
  protected Cell cell(Parameters parameters, Shape shape) {
    return constructor.create(parameters, shape, options);
  }

  /** c after each input, by the paper's recurrence. */
  abstract double[][] recurrence(Harness<?> weights, double[][] inputs);

  abstract Automaton automaton(Harness<?> weights, double[][] inputs);

  double[] f(Harness<?> weights, String state, double[] x) {
    return sigmoid(biased(weights, state + ".forget", x));
  }

  double[] u(Harness<?> weights, String state, double[] x) {
    return multiply(oneMinus(f(weights, state, x)), product(weights, state + ".value", x));
  }

  double[] gated(double[] logit, double[] c) {
    return multiply(sigmoid(logit), c);
  }

  static double[] product(Harness<?> weights, String path, double[] x) {
    return Plain.matmul(x, weights.matrix(path + ".weight"));
  }

  static double[] biased(Harness<?> weights, String path, double[] x) {
    return Plain.add(product(weights, path, x), weights.vector(path + ".bias"));
  }

  final double[] zeros() {
    return new double[shape().hidden()];
  }

  @Test
  void followsThePaper() {
    assertComputes((weights, inputs) -> outputs(weights, inputs, recurrence(weights, inputs)));
  }

  @Test
  void equalsItsAutomatonsScoreOverAllPaths() {
    assertComputes(
        (weights, inputs) -> {
          Automaton automaton = automaton(weights, inputs);
          double[][] scores = new double[inputs.length][];
          Arrays.setAll(scores, t -> automaton.score(t + 1).orElseGet(this::zeros));
          return outputs(weights, inputs, scores);
        });
  }

  @Test
  void noProductIsInALoop() {
    assertThat(productsInLoops()).containsExactly("", "");
  }

  private double[][] outputs(Harness<?> weights, double[][] inputs, double[][] c) {
    double[][] h = new double[c.length][];
    Arrays.setAll(
        h,
        t -> tanh(options.outputGate() ? gated(biased(weights, "output", inputs[t]), c[t]) : c[t]));
    return h;
  }
}
