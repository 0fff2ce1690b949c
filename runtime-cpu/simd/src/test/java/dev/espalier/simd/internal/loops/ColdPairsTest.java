package dev.espalier.simd.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ColdPairsTest {
  private static final int DEPTH = 9;

  private final Random random = new Random(1);
  private final PairLoops vectors = new VectorPairs();
  private final int stripStep = DEPTH * vectors.half();
  private final int width = PairLoops.STRIPS * 2 * vectors.half();
  private final float[] a = draw(PairLoops.ROWS * DEPTH);
  private final float[] b = pairs(PairLoops.STRIPS * stripStep);
  private final float[] scales = draw(width);

  @Test
  void itGivesTheBitsOfEveryTile() {
    for (int rows = 1; rows <= PairLoops.ROWS; rows++) {
      for (int strips = 1; strips <= PairLoops.STRIPS; strips++) {
        assertThat(product(new ColdPairs(vectors, 1), rows, strips))
            .isEqualTo(product(vectors, rows, strips));
      }
    }
  }

  private float[] product(PairLoops loops, int rows, int strips) {
    float[] c = new float[PairLoops.ROWS * width];
    loops.multiply(a, 0, DEPTH, b, 0, stripStep, scales, 0, c, 0, width, rows, strips, DEPTH);
    return c;
  }

  private float[] pairs(int count) {
    float[] pairs = draw(count);
    float[] lower = draw(count);
    for (int i = 0; i < count; i++) {
      pairs[i] =
          Float.intBitsToFloat(
              (Float.floatToIntBits(pairs[i]) & PairLoops.UPPER)
                  | Float.floatToIntBits(lower[i]) >>> 16);
    }
    return pairs;
  }

  private float[] draw(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextFloat() - 0.5f;
    }
    return values;
  }
}
