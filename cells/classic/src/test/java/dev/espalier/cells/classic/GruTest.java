package dev.espalier.cells.classic;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.GruEquations.Reset;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class GruTest {
  @Nested
  class ResetBefore extends Variant {
    ResetBefore() {
      super(Reset.BEFORE);
    }

    @Override
    double[] candidate(Harness<?> weights, double[] x, double[] h, double[] r) {
      return Gates.additive(weights, "candidate", x, multiply(r, h));
    }
  }

  @Nested
  class ResetAfter extends Variant {
    ResetAfter() {
      super(Reset.AFTER);
    }

    @Override
    double[] candidate(Harness<?> weights, double[] x, double[] h, double[] r) {
      double[] recurrent =
          add(matmul(h, weights.matrix("candidate.recurrent")), weights.vector("recurrent-bias"));
      return add(
          matmul(x, weights.matrix("candidate.input")),
          weights.vector("candidate.bias"),
          multiply(r, recurrent));
    }
  }

  abstract static class Variant extends CellSuite {
    private final Reset reset;

    Variant(Reset reset) {
      this.reset = reset;
    }

    abstract double[] candidate(Harness<?> weights, double[] x, double[] h, double[] r);

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new Gru(parameters, shape, new Gru.Options(reset));
    }

    @Test
    void followsItsEquations() {
      assertComputes(
          (weights, inputs) -> {
            double[][] outputs = new double[inputs.length][];
            double[] h = new double[shape().hidden()];
            for (int t = 0; t < inputs.length; t++) {
              double[] r = sigmoid(Gates.additive(weights, "reset", inputs[t], h));
              double[] z = sigmoid(Gates.additive(weights, "update", inputs[t], h));
              double[] n = tanh(candidate(weights, inputs[t], h, r));
              h = add(multiply(z, h), multiply(oneMinus(z), n));
              outputs[t] = h;
            }
            return outputs;
          });
    }
  }
}
