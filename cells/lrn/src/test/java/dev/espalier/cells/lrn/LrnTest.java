package dev.espalier.cells.lrn;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.subtract;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class LrnTest {
  @Nested
  class Usual extends Variant {
    Usual() {
      super(false);
    }

    /** Equation 4. */
    @Override
    double[] activation(Harness<?> weights, double[] x, double[] c) {
      return tanh(c);
    }
  }

  @Nested
  class WithOutputGate extends Variant {
    WithOutputGate() {
      super(true);
    }

    /** Equations 12 and 13. */
    @Override
    double[] activation(Harness<?> weights, double[] x, double[] c) {
      return multiply(sigmoid(subtract(weights.linear("output", x), c)), c);
    }
  }

  abstract static class Variant extends CellSuite {
    private final boolean outputGate;

    Variant(boolean outputGate) {
      this.outputGate = outputGate;
    }

    abstract double[] activation(Harness<?> weights, double[] x, double[] c);

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new Lrn(parameters, shape, new Lrn.Options(outputGate));
    }

    @Test
    void followsThePaper() {
      assertComputes(
          (weights, inputs) -> {
            double[][] outputs = new double[inputs.length][];
            double[] h = new double[shape().hidden()];
            for (int t = 0; t < inputs.length; t++) {
              double[] x = inputs[t];
              double[] i = sigmoid(add(weights.linear("key", x), h));
              double[] f = sigmoid(subtract(weights.linear("query", x), h));
              h =
                  activation(
                      weights, x, add(multiply(i, weights.linear("value", x)), multiply(f, h)));
              outputs[t] = h;
            }
            return outputs;
          });
    }
  }
}
