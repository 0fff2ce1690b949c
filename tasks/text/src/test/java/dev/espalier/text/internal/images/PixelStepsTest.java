package dev.espalier.text.internal.images;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Preparation;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PixelStepsTest {
  @Test
  void pixelsAreStandardisedOrderedAndCutIntoSteps() {
    List<Image> images =
        List.of(new Image("file", 1, List.of(2, 4), new byte[] {0, 0, 0, 0, -1, -1, -1, -1}, ""));

    assertThat(steps(images, 0)).isDeepEqualTo(new double[][] {{-1, -1}, {-1, -1}, {1, 1}, {1, 1}});
    assertThat(steps(images, 1))
        .isDeepEqualTo(steps(images, 1))
        .isNotEqualTo(steps(images, 0))
        .isNotEqualTo(steps(images, 2));
    assertThat(Arrays.stream(steps(images, 1)).flatMapToDouble(Arrays::stream).sorted())
        .containsExactly(-1., -1., -1., -1., 1., 1., 1., 1.);
  }

  private static double[][] steps(List<Image> images, long permutation) {
    ImageOptions options = new ImageOptions(2, permutation, "");
    try (var harness =
        Harness.simd(
            unused ->
                new PixelSteps(options, new Preparation(PixelSteps.prepare(images, options))))) {
      return harness.infer((steps, scope) -> Plain.rows(steps.of(images, scope).tokens()));
    }
  }
}
