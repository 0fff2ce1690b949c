package dev.espalier.simd.internal.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.loops.NarrowTiles;
import dev.espalier.simd.internal.loops.Tiles;
import dev.espalier.simd.internal.loops.WideTiles;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.memory.Scratch;
import dev.espalier.simd.internal.threads.ThreadPool;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Both sets of tiles, whichever this processor would choose, give the bits of a plain sum. */
class ProductsTest {
  private final Random random = new Random(1);

  /** Every number of rows that tiles can leave over, and one more than each kind of block. */
  static Stream<Arguments> shapes() {
    Stream<int[]> small =
        Stream.iterate(1, rows -> rows <= 14, rows -> rows + 1)
            .flatMap(
                rows -> Stream.of(1, 16, 32, 49, 130).map(columns -> new int[] {rows, 5, columns}));
    Stream<int[]> large =
        Stream.of(
            new int[][] {
              {97, 3, 70}, {265, 2, 17}, {1, 1025, 70}, {2, 1025, 70}, {5, 1025, 70}, {3, 2, 1025}
            });
    return Stream.concat(small, large)
        .flatMap(
            shape ->
                Stream.of(new WideTiles(), new NarrowTiles())
                    .map(tiles -> Arguments.of(tiles, shape[0], shape[1], shape[2])));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void product(Tiles tiles, int rows, int depth, int columns) {
    Matrix left = random(rows, depth);
    Matrix right = random(depth, columns);
    Matrix target = random(rows, columns);
    float[] expected = HeapBuffer.array(target).clone();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        float sum = 0;
        for (int d = 0; d < depth; d++) {
          sum = Math.fma(at(left, row, d), at(right, d, column), sum);
        }
        expected[HeapBuffer.start(target, row) + column] = sum;
      }
    }

    Factor factor =
        new Panels(tiles.panelWidth(), new ThreadPool(1))
            .pack(
                List.of(right),
                false,
                false,
                (r, c) -> Matrix.dense(new HeapBuffer(r * c), 0, r, c));
    new Products(tiles, soiled())
        .multiply(new Stage.Product(left, factor, target), 0, rows, 0, columns);

    assertThat(HeapBuffer.array(target)).isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void addedOuterProduct(Tiles tiles, int rows, int depth, int columns) {
    Matrix left = random(depth, rows);
    Matrix right = random(depth, columns);
    Matrix target = random(rows, columns);
    float[] expected = HeapBuffer.array(target).clone();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int i = HeapBuffer.start(target, row) + column;
        for (int d = 0; d < depth; d++) {
          expected[i] = Math.fma(at(left, d, row), at(right, d, column), expected[i]);
        }
      }
    }

    new Products(tiles, soiled()).outer(left, right, target, true);

    assertThat(HeapBuffer.array(target)).isEqualTo(expected);
  }

  /** Working memory that would spoil any sum which it got into. */
  private static Scratch soiled() {
    Scratch scratch = new Scratch(() -> false);
    scratch.lend(1);
    Arrays.fill(scratch.array(), Float.NaN);
    return scratch;
  }

  /** The middle of a larger matrix, so that a write outside it shows. */
  private Matrix random(int rows, int columns) {
    HeapBuffer buffer = new HeapBuffer((rows + 2) * (columns + 2));
    Matrix whole = Matrix.dense(buffer, 0, rows + 2, columns + 2);
    float[] array = HeapBuffer.array(whole);
    for (int i = 0; i < array.length; i++) {
      array[i] = random.nextFloat() - 0.5f;
    }
    return whole.rows(1, rows + 1).columns(1, columns + 1);
  }

  private static float at(Matrix matrix, int row, int column) {
    return HeapBuffer.array(matrix)[HeapBuffer.start(matrix, row) + column];
  }
}
