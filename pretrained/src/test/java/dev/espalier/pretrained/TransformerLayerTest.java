package dev.espalier.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import org.junit.jupiter.api.Test;

class TransformerLayerTest {
  private static final TransformerLayer.Config CONFIG =
      new TransformerLayer.Config(4, 2, 5, TransformerLayer.Activation.GELU, 1e-5);

  @Test
  void aRowSeesOnlyTheRowsThatItsLinksRead() {
    Links causal = Links.pairs(new int[] {0, 1, 1, 2, 2, 2}, new int[] {0, 0, 1, 0, 1, 2}, 3);
    double[][] x = Plain.random(3, 4, 1);
    double[][] changed = {x[0], Plain.random(1, 4, 2)[0], x[2]};
    try (Harness<TransformerLayer> harness =
        Harness.simd(p -> new TransformerLayer(p, CONFIG, 0))) {
      double[][] before = run(harness, x, causal);
      double[][] after = run(harness, changed, causal);

      assertThat(after[0]).isEqualTo(before[0]);
      assertThat(after[2]).isNotEqualTo(before[2]);
    }
  }

  @Test
  void theHeadsMustDivideTheWidth() {
    assertThatThrownBy(() -> new TransformerLayer.Config(4, 3, 5, CONFIG.activation(), 1e-5))
        .hasMessage("3 heads cannot share a width of 4");
  }

  private static double[][] run(Harness<TransformerLayer> harness, double[][] rows, Links links) {
    return harness.infer(
        (layer, scope) -> {
          Tensor x = Plain.tensor(scope, rows);
          return Plain.rows(
              layer.apply(x, x, TransformerLayer.AttentionFunction.along(links, CONFIG.heads())));
        });
  }
}
