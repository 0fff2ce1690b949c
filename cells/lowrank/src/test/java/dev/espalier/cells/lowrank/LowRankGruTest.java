package dev.espalier.cells.lowrank;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.GruEquations.Reset;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class LowRankGruTest {
  @Test
  void theMemoryTasksModelHasThePapersParameterCountAndCarryBias() {
    var options = new LowRankGru.Options(new Factoring(50, true, false, 0), Reset.BEFORE, 4);
    try (var harness =
        Harness.simd(parameters -> new LowRankGru(parameters, new Shape(10, 128), options))) {
      int recurrent =
          harness.paths().stream()
              .filter(path -> !path.endsWith(".input") && !path.equals("start"))
              .mapToInt(path -> harness.vector(path).length)
              .sum();
      assertThat(recurrent).isEqualTo(39_168);
      assertThat(harness.vector("update.bias")).containsOnly(4);
      assertThat(harness.vector("reset.bias")).containsOnly(0);
    }
  }

  @Nested
  class UntiedWithResetBefore extends Variant {
    UntiedWithResetBefore() {
      super(new Factoring(2, false, false, 0), Reset.BEFORE);
    }

    @Test
    void theGatesProjectionsAreOneProduct() {
      assertThat(productsInLoops().get(0)).isEqualTo("6x4 2x6 2x6 6x2 2x6");
    }
  }

  @Nested
  class TiedWithDiagonalAndResetAfter extends Variant {
    TiedWithDiagonalAndResetAfter() {
      super(new Factoring(2, true, true, 0), Reset.AFTER);
    }

    @Test
    void aStepHasTwoProducts() {
      assertThat(productsInLoops()).containsExactly("6x2 2x18", "18x2 2x6");
    }
  }

  abstract static class Variant extends CellSuite {
    private final LowRankGru.Options options;

    Variant(Factoring factoring, Reset reset) {
      options = new LowRankGru.Options(factoring, reset, 1);
    }

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new LowRankGru(parameters, shape, options);
    }

    @Test
    void followsThePaper() {
      assertComputes(
          (weights, inputs) -> {
            FullMatrices full = new FullMatrices(weights, options.factoring(), "");
            double[][] outputs = new double[inputs.length][];
            double[] x = weights.vector("start");
            for (int t = 0; t < inputs.length; t++) {
              double[] omega = sigmoid(full.gate("reset", inputs[t], x));
              double[] gamma = sigmoid(full.gate("update", inputs[t], x));
              double[] remembered =
                  options.reset() == Reset.BEFORE
                      ? full.times("candidate", multiply(x, omega))
                      : multiply(
                          add(full.times("candidate", x), weights.vector("recurrent-bias")), omega);
              double[] pi = tanh(add(full.input("candidate", inputs[t]), remembered));
              x = add(multiply(pi, oneMinus(gamma)), multiply(x, gamma));
              outputs[t] = x;
            }
            return outputs;
          });
    }
  }
}
