package dev.espalier.simd.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Elementwise;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An answer must not depend on how long the JVM has run. */
class ColdLoopsTest {
  private static final int SIZE = 8192;
  private static final float[] SPECIAL = {
    0,
    -0f,
    80,
    -80,
    -87,
    -87.5f,
    88.9f,
    1e-40f,
    1e30f,
    -1e30f,
    Float.NaN,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY
  };

  private final Random random = new Random(1);
  private final Loops hot = new VectorLoops();
  private final Loops cold = new ColdLoops(hot, Long.MAX_VALUE);

  @ParameterizedTest
  @EnumSource(Elementwise.class)
  void aFunctionGivesTheSameBits(Elementwise function) {
    float[] a = numbers();
    float[] b = numbers();
    for (int pair = 0; pair < SPECIAL.length * SPECIAL.length; pair++) {
      a[pair] = SPECIAL[pair / SPECIAL.length];
      b[pair] = SPECIAL[pair % SPECIAL.length];
    }
    float[] expected = new float[SIZE];
    float[] actual = new float[SIZE];
    hot.of(function).run(a, 0, b, 0, expected, 0, SIZE - 1);
    cold.of(function).run(a, 0, b, 0, actual, 0, SIZE - 1);
    assertThat(actual).isEqualTo(expected);
  }

  @Test
  void aTileGivesTheSameBits() {
    Tiles tiles = hot.tiles();
    int depth = 19;
    int rowStep = Math.max(depth, tiles.fixedRowStep(Tiles.ROWS));
    int panelStep = depth * tiles.panelWidth();
    float[] a = numbers();
    float[] b = numbers();
    for (int rows = 1; rows <= Tiles.ROWS; rows++) {
      int reach = tiles.reach(rows);
      for (int columns = tiles.columnStep(); columns <= reach; columns += tiles.columnStep()) {
        for (boolean add : new boolean[] {false, true}) {
          float[] expected = numbers();
          float[] actual = expected.clone();
          tiles.multiply(
              a, 1, rowStep, 1, b, 2, panelStep, expected, 3, reach, rows, columns, depth, add);
          cold.tiles()
              .multiply(
                  a, 1, rowStep, 1, b, 2, panelStep, actual, 3, reach, rows, columns, depth, add);
          assertThat(actual).isEqualTo(expected);
        }
      }
    }
  }

  private float[] numbers() {
    float[] numbers = new float[SIZE];
    for (int i = 0; i < SIZE; i++) {
      numbers[i] = (float) Math.scalb(random.nextGaussian(), random.nextInt(-6, 7));
    }
    return numbers;
  }
}
