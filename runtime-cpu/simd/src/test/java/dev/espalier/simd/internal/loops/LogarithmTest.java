package dev.espalier.simd.internal.loops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Elementwise;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LogarithmTest {
  private static float[] logs(float[] x) {
    float[] logs = new float[x.length];
    new VectorLoops().of(Elementwise.LOG).run(x, 0, x, 0, logs, 0, x.length);
    return logs;
  }

  @Test
  void isWithinThreeUlpsFromTheSmallestFloatToTheLargest() {
    float[] x = new float[4096];
    for (int i = 0; i < x.length; i++) {
      x[i] = i < 256 ? 1 + (i - 128) * 1e-4f : Float.intBitsToFloat(1 + (i - 256) * 557_000);
    }
    float[] logs = logs(x);
    for (int i = 0; i < x.length; i++) {
      float expected = (float) Math.log(x[i]);
      assertThat(logs[i]).as("log %s", x[i]).isCloseTo(expected, within(3 * Math.ulp(expected)));
    }
  }

  @Test
  void followsTheStandardAtTheEdges() {
    float[] x = Arrays.copyOf(new float[] {0, -0f, -1, Float.POSITIVE_INFINITY, Float.NaN, 1}, 16);
    assertThat(Arrays.toString(Arrays.copyOf(logs(x), 6)))
        .isEqualTo("[-Infinity, -Infinity, NaN, Infinity, NaN, 0.0]");
  }
}
