package dev.espalier.matrix;

import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.tanh;
import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Tensor;
import dev.espalier.layers.WeightNorm;
import dev.espalier.testkit.Harness;
import org.junit.jupiter.api.Test;

class WeightNormTest {
  private static final Initializer START = (rows, columns, random) -> new double[] {3, 0, 4, -2};

  @Test
  void startsAsDrawnAndGivesEachColumnItsGainForALength() {
    try (var harness = Harness.simd(parameters -> new WeightNorm(parameters, 2, 2, START))) {
      assertClose("at first", matrix(harness), new double[] {3, 0, 4, -2}, 1e-6);
      harness.set("gain", 10, 1);
      assertClose("with new gains", matrix(harness), new double[] {6, 0, 8, -1}, 1e-6);
      harness.set("direction", 0, 0, 0, 7);
      assertClose("with a column of zeros", matrix(harness), new double[] {0, 0, 0, 1}, 1e-6);
    }
  }

  @Test
  void isComputedOnceInAScopeAndHasExactGradients() {
    try (var harness =
        Harness.exact(parameters -> new WeightNorm(parameters, 2, 2, START)).randomise(1)) {
      Tensor x = harness.variable("x", 3, 2);
      harness.checkGradients(
          (norm, scope) -> {
            Tensor product = fused(x, row -> tanh(row.matmul(norm.matrix())));
            assertThat(norm.matrix()).isSameAs(norm.matrix());
            return product.matmul(norm.matrix());
          });
    }
  }

  private static double[] matrix(Harness<WeightNorm> harness) {
    return harness.infer((norm, scope) -> norm.matrix().values());
  }
}
