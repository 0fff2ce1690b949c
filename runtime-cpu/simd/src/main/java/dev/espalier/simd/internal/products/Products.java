package dev.espalier.simd.internal.products;

import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.loops.Tiles;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.memory.Scratch;
import java.util.Arrays;

/** Matrix products on one thread, cut into blocks that stay in the caches. */
public final class Products {
  /** A block of this many rows and a panel fit the second cache. */
  private static final int ROW_BLOCK = 96;

  /** An outer product packs this many rows of both sides, so that a panel fits the first cache. */
  private static final int OUTER_DEPTH = 128;

  /** The columns that it packs of the left side: whole tiles, and no power of two. */
  private static final int STRIP = 264;

  /** The columns that it packs of the right side. */
  private static final int SPAN = 1024;

  /** The rows that packing reads side by side: enough to hide the wait, few enough to prefetch. */
  private static final int STREAMS = 8;

  /** A block of the left side, as it lies for the tiles to read. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Left(float[] array, int start, int rowStep, int depthStep, int rows, int depth) {}

  private final Tiles tiles;
  private final int panelWidth;
  private final Scratch scratch;
  private final PairedProducts paired;
  private final int edgeStart;
  private final float[] edge;
  private boolean backwards;

  public Products(Tiles tiles, Scratch scratch) {
    this.tiles = tiles;
    this.panelWidth = tiles.panelWidth();
    this.scratch = scratch;
    this.edgeStart = scratch.take(Tiles.ROWS * tiles.reach(1));
    this.edge = scratch.array();
    this.paired = new PairedProducts(this, panelWidth, scratch);
  }

  /** Computes the given rows and columns of a product. The first column starts a panel. */
  public void multiply(Stage.Product product, int from, int to, int firstColumn, int endColumn) {
    Factor right = product.right();
    if (right.storage().buffer() instanceof PairedStrips) {
      paired.multiply(product, from, to, firstColumn, endColumn);
      return;
    }
    float[] b = HeapBuffer.array(right.storage());
    for (int top = from; top < to; top += ROW_BLOCK) {
      int rows = Math.min(ROW_BLOCK, to - top);
      int reach = tiles.reach(rows);
      int turns = (endColumn - firstColumn + reach - 1) / reach;
      // To and fro, so that weights which just overflow the cache are mostly still in it.
      backwards = !backwards;
      for (int d = 0; d < right.depth(); d += Tiles.DEPTH) {
        Left left = block(product.left(), top, rows, d, Math.min(Tiles.DEPTH, right.depth() - d));
        for (int turn = 0; turn < turns; turn++) {
          int column = firstColumn + reach * (backwards ? turns - 1 - turn : turn);
          int bi = HeapBuffer.start(right.storage(), column / panelWidth * right.depth() + d);
          int columns = Math.min(reach, endColumn - column);
          panel(
              left,
              b,
              bi,
              right.depth() * panelWidth,
              product.target(),
              top,
              column,
              columns,
              d > 0);
        }
      }
    }
  }

  /** target = leftᵀ × right, or target += that. Both sides are packed block by block. */
  public void outer(Matrix left, Matrix right, Matrix target, boolean add) {
    int packedStart = scratch.take(OUTER_DEPTH * SPAN);
    float[] packed = scratch.array();
    for (int first = 0; first < right.columns(); first += SPAN) {
      int end = Math.min(first + SPAN, right.columns());
      for (int d = 0; d < left.rows(); d += OUTER_DEPTH) {
        int depth = Math.min(OUTER_DEPTH, left.rows() - d);
        packRows(right.rows(d, d + depth).columns(first, end), packed, packedStart);
        for (int top = 0; top < target.rows(); top += STRIP) {
          int bottom = Math.min(top + STRIP, target.rows());
          Left strip = transposed(left.rows(d, d + depth).columns(top, bottom));
          for (int column = first; column < end; column += panelWidth) {
            int bi = packedStart + (column - first) * depth;
            int columns = Math.min(panelWidth, end - column);
            panel(
                strip, packed, bi, depth * panelWidth, target, top, column, columns, add || d > 0);
          }
        }
      }
    }
  }

  private Left block(Matrix source, int top, int rows, int first, int depth) {
    float[] array = HeapBuffer.array(source);
    int start = HeapBuffer.start(source, top) + first;
    int step = tiles.fixedRowStep(rows);
    if (step == 0) {
      return new Left(array, start, source.stride(), 1, rows, depth);
    }
    int copy = scratch.lend((rows + Tiles.ROWS) * step);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(
          array, start + row * source.stride(), scratch.array(), copy + row * step, depth);
    }
    return new Left(scratch.array(), copy, step, 1, rows, depth);
  }

  private Left transposed(Matrix source) {
    int copy = scratch.lend(source.rows() * STRIP);
    Panels.copy(source, scratch.array(), copy, STRIP);
    return new Left(scratch.array(), copy, 1, STRIP, source.columns(), source.rows());
  }

  private void packRows(Matrix source, float[] b, int bi) {
    float[] array = HeapBuffer.array(source);
    int depth = source.rows();
    int whole = source.columns() - source.columns() % panelWidth;
    for (int row = 0; row < depth; row += STREAMS) {
      for (int column = 0; column < whole; column += panelWidth) {
        tiles.pack(
            array,
            HeapBuffer.start(source, row) + column,
            source.stride(),
            b,
            bi + column * depth + row * panelWidth,
            Math.min(STREAMS, depth - row));
      }
    }
    if (whole < source.columns()) {
      int last = bi + whole * depth;
      Arrays.fill(b, last, last + depth * panelWidth, 0);
      Panels.copy(source.columns(whole, source.columns()), b, last, panelWidth);
    }
  }

  private void panel(
      Left left,
      float[] b,
      int bi,
      int panelStep,
      Matrix target,
      int top,
      int column,
      int columns,
      boolean add) {
    float[] c = HeapBuffer.array(target);
    int stride = target.stride();
    int padded = HeapBuffer.roundUp(columns, tiles.columnStep());
    // A tile would write past the last column, so it works on a copy.
    boolean ragged = padded != columns;
    for (int row = 0, count; row < left.rows; row += count) {
      // Eight rows run faster as four and four than as six and two.
      count = left.rows - row == 8 ? 4 : Math.min(Tiles.ROWS, left.rows - row);
      int ai = left.start + row * left.rowStep;
      int ci = HeapBuffer.start(target, top + row) + column;
      for (int i = 0; ragged && add && i < count; i++) {
        System.arraycopy(c, ci + i * stride, edge, edgeStart + i * padded, columns);
      }
      tiles.multiply(
          left.array,
          ai,
          left.rowStep,
          left.depthStep,
          b,
          bi,
          panelStep,
          ragged ? edge : c,
          ragged ? edgeStart : ci,
          ragged ? padded : stride,
          count,
          padded,
          left.depth,
          add);
      for (int i = 0; ragged && i < count; i++) {
        System.arraycopy(edge, edgeStart + i * padded, c, ci + i * stride, columns);
      }
    }
  }
}
