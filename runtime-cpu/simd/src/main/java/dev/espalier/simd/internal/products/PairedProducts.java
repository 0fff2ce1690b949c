package dev.espalier.simd.internal.products;

import static dev.espalier.simd.internal.products.PairedStrips.WIDTH;

import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.loops.PairLoops;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.memory.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Products with {@link PairedStrips}, on one thread. A few rows widen each weight as they read it.
 * More share panels that are widened once. Both ways give the same bits.
 */
final class PairedProducts {
  private static final PairLoops LOOPS = PairLoops.CHOSEN;

  /** Rows enough to pay for widening, and few enough to stay in the second cache. */
  private static final int ROW_BLOCK = 384;

  /** The columns that either way takes at a time. */
  private static final int REACH = PairLoops.STRIPS * WIDTH;

  private final Products floats;
  private final int panelWidth;
  private final Scratch scratch;
  private @Nullable Matrix spare;
  private boolean backwards;

  PairedProducts(Products floats, int panelWidth, Scratch scratch) {
    this.floats = floats;
    this.panelWidth = panelWidth;
    this.scratch = scratch;
  }

  /** As {@link Products#multiply}. */
  void multiply(Stage.Product product, int from, int to, int firstColumn, int endColumn) {
    PairedStrips strips = (PairedStrips) product.right().storage().buffer();
    int turns = (endColumn - firstColumn + REACH - 1) / REACH;
    for (int top = from; top < to; top += ROW_BLOCK) {
      int bottom = Math.min(top + ROW_BLOCK, to);
      backwards = !backwards;
      for (int turn = 0; turn < turns; turn++) {
        int column = firstColumn + REACH * (backwards ? turns - 1 - turn : turn);
        int columns = Math.min(REACH, endColumn - column);
        if (bottom - top > LOOPS.mostRows()) {
          widened(product, strips, top, bottom, column, columns);
        } else {
          for (int row = top; row < bottom; row += PairLoops.ROWS) {
            tile(product, strips, row, Math.min(PairLoops.ROWS, bottom - row), column, columns);
          }
        }
      }
    }
  }

  private void tile(
      Stage.Product product, PairedStrips strips, int row, int rows, int column, int columns) {
    Matrix target = product.target();
    float[] c = HeapBuffer.array(target);
    int ci = HeapBuffer.start(target, row) + column;
    // The last strip would be written past the last column, so it goes by way of a copy.
    boolean ragged = columns % WIDTH != 0;
    int copy = ragged ? scratch.lend(rows * REACH) : 0;
    LOOPS.multiply(
        HeapBuffer.array(product.left()),
        HeapBuffer.start(product.left(), row),
        product.left().stride(),
        strips.array(),
        strips.start(column),
        strips.step,
        strips.scales,
        column,
        ragged ? scratch.array() : c,
        ragged ? copy : ci,
        ragged ? REACH : target.stride(),
        rows,
        (columns + WIDTH - 1) / WIDTH,
        product.right().depth());
    for (int i = 0; ragged && i < rows; i++) {
      System.arraycopy(scratch.array(), copy + i * REACH, c, ci + i * target.stride(), columns);
    }
  }

  private void widened(
      Stage.Product product, PairedStrips strips, int from, int to, int column, int columns) {
    int depth = product.right().depth();
    Matrix panels = spare(REACH / panelWidth * depth);
    for (int done = 0; done < columns; done += WIDTH) {
      LOOPS.widen(
          strips.array(),
          strips.start(column + done),
          HeapBuffer.array(panels),
          HeapBuffer.start(panels, done / panelWidth * depth) + done % panelWidth,
          panelWidth,
          depth);
    }
    Matrix target = product.target().columns(column, column + columns);
    floats.multiply(
        new Stage.Product(product.left(), new Factor(panels, depth, columns), target),
        from,
        to,
        0,
        columns);
    for (int row = from; row < to; row++) {
      LOOPS.scale(
          strips.scales, column, HeapBuffer.array(target), HeapBuffer.start(target, row), columns);
    }
  }

  private Matrix spare(int rows) {
    if (spare == null || spare.rows() < rows) {
      spare = scratch.matrix(rows, panelWidth);
    }
    return spare;
  }
}
