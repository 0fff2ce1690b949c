package dev.espalier.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class InitializerTest {
  @Test
  void theShorterSideOfAnOrthogonalMatrixIsOrthonormal() {
    assertOrthonormal(draw(5, 5), 5, 5, 5, 1);
    assertOrthonormal(draw(3, 7), 3, 7, 7, 1);
    assertOrthonormal(draw(7, 3), 3, 7, 1, 3);
  }

  private static double[] draw(int rows, int columns) {
    return Initializer.orthogonal().values(rows, columns, new SplittableRandom(1));
  }

  /** Element k of vector i is at {@code i * between + k * within}. */
  private static void assertOrthonormal(
      double[] values, int vectors, int length, int between, int within) {
    for (int i = 0; i < vectors; i++) {
      for (int j = 0; j < vectors; j++) {
        double dot = 0;
        for (int k = 0; k < length; k++) {
          dot += values[i * between + k * within] * values[j * between + k * within];
        }
        assertThat(dot).isCloseTo(i == j ? 1 : 0, offset(1e-12));
      }
    }
  }
}
