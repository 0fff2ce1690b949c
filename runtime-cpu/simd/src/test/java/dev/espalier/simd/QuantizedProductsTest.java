package dev.espalier.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.NarrowWeights.Storage;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.Threads;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantizedProductsTest {
  private static final int ROWS = 400;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"1, 1", "9, 33", "64, 128", "1025, 70", "30, 300"})
  void aRowHasTheSameBitsInAnyBatch(int depth, int columns) {
    byte[] elements = new byte[depth * columns];
    random.nextBytes(elements);
    float[] scales = new float[columns];
    for (int i = 0; i < columns; i++) {
      scales[i] = random.nextFloat() / 127;
    }
    NarrowWeights weights =
        new NarrowWeights(Storage.BYTES_BY_COLUMN, depth, columns, elements, scales);
    try (SimdRuntime runtime = new SimdRuntime(new Threads(2))) {
      Allocator memory = (r, c) -> Matrix.dense(runtime.allocate(r * c), 0, r, c);
      Matrix left = memory.allocate(ROWS, depth);
      runtime.write(random.doubles((long) ROWS * depth, -1, 1).toArray(), left);
      Matrix wide = memory.allocate(depth, columns);
      runtime.write(weights.values(), wide);
      Matrix narrow = Matrix.dense(runtime.hold(weights).orElseThrow(), 0, depth, columns);

      double[] together = multiply(runtime, memory, left, narrow, ROWS);
      assertThat(together)
          .containsExactly(multiply(runtime, memory, left, wide, ROWS), within(1e-4));
      for (int batch : List.of(1, 2, 3, 4, 5, 7, 16, 40)) {
        assertThat(multiply(runtime, memory, left, narrow, batch)).isEqualTo(together);
      }
    }
  }

  private static double[] multiply(
      SimdRuntime runtime, Allocator memory, Matrix left, Matrix right, int batch) {
    Factor factor = runtime.prepare(List.of(right), false, false, memory);
    Matrix target = memory.allocate(ROWS, right.columns());
    for (int row = 0; row < ROWS; row += batch) {
      runtime.run(new Stage.Product(left, factor, target), row, Math.min(ROWS, row + batch));
    }
    return runtime.read(target);
  }
}
