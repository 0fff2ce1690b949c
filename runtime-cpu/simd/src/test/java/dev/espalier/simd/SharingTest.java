package dev.espalier.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way of dividing work among threads gives what one thread does. */
class SharingTest {
  @ParameterizedTest
  @CsvSource({
    "2001, 23, 70, true",
    "2001, 23, 70, false",
    "130, 270, 70, true",
    "9, 70, 1100, false"
  })
  void outerProducts(int depth, int rows, int columns, boolean add) {
    Function<TensorRuntime, double[]> product =
        runtime -> {
          Matrix target = random(runtime, rows, columns);
          runtime.outerProduct(
              random(runtime, depth, rows), random(runtime, depth, columns), target, add);
          return runtime.read(target);
        };
    double[] expected =
        on(
            1,
            runtime -> {
              double[] left = runtime.read(random(runtime, depth, rows));
              double[] right = runtime.read(random(runtime, depth, columns));
              double[] sums =
                  add ? runtime.read(random(runtime, rows, columns)) : new double[rows * columns];
              for (int d = 0; d < depth; d++) {
                for (int i = 0; i < sums.length; i++) {
                  sums[i] += left[d * rows + i / columns] * right[d * columns + i % columns];
                }
              }
              return sums;
            });

    assertThat(on(3, product)).containsExactly(expected, within(1e-4));
  }

  @Test
  void oneSequenceThroughLargeWeights() {
    int width = 512;
    Function<TensorRuntime, double[]> sweep =
        runtime -> {
          Matrix states = random(runtime, 4, width);
          Matrix previous = random(runtime, 3, width);
          Factor weights =
              runtime.prepare(
                  List.of(random(runtime, width, width)),
                  false,
                  false,
                  (r, c) -> random(runtime, r, c));
          runtime.sweep(
              List.of(
                  new Stage.Gather(states, Links.single(3, 0, 1), Reduction.SUM, previous),
                  new Stage.Product(previous, weights, states)),
              new Chain(3));
          return runtime.read(states);
        };

    assertThat(on(2, sweep)).isEqualTo(on(1, sweep));
  }

  @Test
  void threadsTakeWholeSequencesUnlessTheWeightsOutweighThem() {
    try (TensorRuntime runtime = new SimdRuntime(new Threads(2))) {
      assertThat(runtime.shards(256 * 1024, 32)).isEqualTo(2);
      assertThat(runtime.shards(64 * 256, 2)).isEqualTo(2);
      assertThat(runtime.shards(256 * 1024, 2)).isEqualTo(1);
      assertThat(runtime.shards(1024 * 4096, 32)).isEqualTo(1);
    }
  }

  private record Chain(int count) implements Levels {
    @Override
    public int from(int level) {
      return level;
    }

    @Override
    public int to(int level) {
      return level + 1;
    }

    @Override
    public int groups() {
      return 1;
    }

    @Override
    public int group(int row) {
      return 0;
    }
  }

  private static double[] on(int threads, Function<TensorRuntime, double[]> work) {
    try (TensorRuntime runtime = new SimdRuntime(new Threads(threads))) {
      return work.apply(runtime);
    }
  }

  /** The same values for the same shape. */
  private static Matrix random(TensorRuntime runtime, int rows, int columns) {
    Matrix matrix = Matrix.dense(runtime.allocate(rows * columns), 0, rows, columns);
    runtime.write(new Random(rows).doubles((long) rows * columns, -0.2, 0.2).toArray(), matrix);
    return matrix;
  }
}
