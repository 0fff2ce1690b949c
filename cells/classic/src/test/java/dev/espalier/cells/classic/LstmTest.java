package dev.espalier.cells.classic;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.dot;
import static dev.espalier.testkit.Plain.map;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.scale;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class LstmTest {
  @Nested
  class Usual extends Variant {
    Usual() {
      super(false);
    }
  }

  @Nested
  class LayerNormalised extends Variant {
    LayerNormalised() {
      super(true);
    }
  }

  abstract static class Variant extends CellSuite {
    private final boolean normalised;

    Variant(boolean normalised) {
      this.normalised = normalised;
    }

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new Lstm(parameters, shape, new Lstm.Options(1.5, normalised));
    }

    @Test
    void followsItsEquations() {
      assertComputes(
          (weights, inputs) -> {
            double[][] outputs = new double[inputs.length][];
            double[] h = new double[shape().hidden()];
            double[] c = new double[shape().hidden()];
            for (int t = 0; t < inputs.length; t++) {
              double[] i = sigmoid(gate(weights, "input", inputs[t], h));
              double[] f = sigmoid(gate(weights, "forget", inputs[t], h));
              double[] o = sigmoid(gate(weights, "output", inputs[t], h));
              double[] g = tanh(gate(weights, "candidate", inputs[t], h));
              c = add(multiply(f, c), multiply(i, g));
              h = multiply(o, tanh(normalised ? layerNorm(weights, "norm", c) : c));
              outputs[t] = h;
            }
            return outputs;
          });
    }

    @Test
    void onlyTheForgetGateStartsWithABias() {
      String bias = normalised ? ".norm.bias" : ".bias";
      try (Harness<Cell> harness = Harness.simd(parameters -> cell(parameters, shape()))) {
        assertThat(harness.vector("forget" + bias)).containsOnly(1.5);
        for (String gate : List.of("input", "output", "candidate")) {
          assertThat(harness.vector(gate + bias)).containsOnly(0);
        }
      }
    }

    private double[] gate(Harness<?> weights, String name, double[] x, double[] h) {
      return normalised
          ? layerNorm(weights, name + ".norm", Gates.products(weights, name, x, h))
          : Gates.additive(weights, name, x, h);
    }

    private static double[] layerNorm(Harness<?> weights, String path, double[] a) {
      double mean = Arrays.stream(a).average().orElseThrow();
      double[] centred = map(a, value -> value - mean);
      double deviation = Math.sqrt(dot(centred, centred) / a.length + 1e-5);
      return add(
          multiply(weights.vector(path + ".gain"), scale(1 / deviation, centred)),
          weights.vector(path + ".bias"));
    }
  }
}
