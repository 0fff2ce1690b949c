package dev.espalier.cells.mlstm;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class MlstmTest {
  @Nested
  class WithPlainWeights extends Variant {
    WithPlainWeights() {
      super(false);
    }

    @Override
    double[][] recurrent(Harness<?> weights, String gate) {
      return weights.matrix(gate + ".recurrent");
    }
  }

  @Nested
  class WithWeightNorm extends Variant {
    WithWeightNorm() {
      super(true);
    }

    @Override
    double[][] recurrent(Harness<?> weights, String gate) {
      double[][] v = weights.matrix(gate + ".recurrent.direction");
      double[] squares =
          Arrays.stream(v).map(row -> multiply(row, row)).reduce(Plain::add).orElseThrow();
      double[] factors =
          Plain.zip(weights.vector(gate + ".recurrent.gain"), squares, (g, s) -> g / Math.sqrt(s));
      return Arrays.stream(v).map(row -> multiply(row, factors)).toArray(double[][]::new);
    }
  }

  abstract static class Variant extends CellSuite {
    private final boolean weightNorm;

    Variant(boolean weightNorm) {
      this.weightNorm = weightNorm;
    }

    abstract double[][] recurrent(Harness<?> weights, String gate);

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new Mlstm(parameters, shape, new Mlstm.Options(weightNorm, 0.7, 3));
    }

    @Test
    void followsThePaper() {
      assertComputes(
          (weights, inputs) -> {
            double[][] outputs = new double[inputs.length][];
            double[] c = new double[shape().hidden()];
            for (int t = 0; t < inputs.length; t++) {
              double[] x = inputs[t];
              double[] h = t == 0 ? new double[c.length] : outputs[t - 1];
              double[] m =
                  multiply(
                      matmul(x, weights.matrix("intermediate.input")),
                      matmul(h, recurrent(weights, "intermediate")));
              double[] i = sigmoid(gate(weights, "input", x, m));
              double[] f = sigmoid(gate(weights, "forget", x, m));
              c = add(multiply(f, c), multiply(i, tanh(gate(weights, "candidate", x, m))));
              outputs[t] = multiply(tanh(c), sigmoid(gate(weights, "output", x, m)));
            }
            return outputs;
          });
    }

    @Test
    void recurrentWeightsStartOrthogonalAndScaled() {
      try (Harness<Cell> harness = Harness.simd(parameters -> cell(parameters, shape()))) {
        for (String gate : List.of("intermediate", "input", "forget", "candidate", "output")) {
          double[][] u = recurrent(harness, gate);
          assertThat(Plain.dot(u[0], u[0])).isCloseTo(0.49, within(1e-6));
          assertThat(Plain.dot(u[0], u[1])).isCloseTo(0, within(1e-6));
        }
        assertThat(harness.vector("forget.bias")).containsOnly(3);
      }
    }

    @Test
    void eachLoopHasTwoProducts() {
      assertThat(productsInLoops()).containsExactly("6x6 6x24", "24x6 6x6");
    }

    private double[] gate(Harness<?> weights, String name, double[] x, double[] m) {
      return add(
          matmul(x, weights.matrix(name + ".input")),
          matmul(m, recurrent(weights, name)),
          weights.vector(name + ".bias"));
    }
  }
}
