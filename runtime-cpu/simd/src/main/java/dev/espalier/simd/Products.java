package dev.espalier.simd;

import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import java.util.Arrays;

/** Matrix products on one thread, cut into blocks that stay in the caches. */
final class Products {
  /** A panel of this depth and a block of this many rows fit the second cache. */
  private static final int DEPTH_BLOCK = 512;

  private static final int ROW_BLOCK = 96;

  /** An outer product packs this many rows of both sides, so that a panel fits the first cache. */
  private static final int OUTER_DEPTH = 128;

  /** The columns that it packs of the left side: whole tiles, and no power of two. */
  private static final int STRIP = 264;

  /** The columns that it packs of the right side. */
  private static final int SPAN = 1024;

  /** The rows that packing reads side by side: enough to hide the wait, few enough to prefetch. */
  private static final int STREAMS = 8;

  private final Tiles tiles;
  private final int panelWidth;
  private final Scratch scratch;
  private final int edgeStart;
  private final float[] edge;
  private boolean backwards;

  Products(Tiles tiles, Scratch scratch) {
    this.tiles = tiles;
    this.panelWidth = tiles.panelWidth();
    this.scratch = scratch;
    this.edgeStart = scratch.take(Tiles.ROWS * panelWidth);
    this.edge = scratch.array();
  }

  /** Computes the given rows and columns of a product. The first column starts a panel. */
  void multiply(Stage.Product product, int from, int to, int firstColumn, int endColumn) {
    Matrix left = product.left();
    Factor right = product.right();
    float[] a = Floats.array(left);
    float[] b = Floats.array(right.storage());
    int panels = (endColumn - firstColumn + panelWidth - 1) / panelWidth;
    for (int top = from; top < to; top += ROW_BLOCK) {
      int rows = Math.min(ROW_BLOCK, to - top);
      // To and fro, so that weights which just overflow the cache are mostly still in it.
      backwards = !backwards;
      for (int turn = 0; turn < panels; turn++) {
        int column = firstColumn + panelWidth * (backwards ? panels - 1 - turn : turn);
        for (int d = 0; d < right.depth(); d += DEPTH_BLOCK) {
          int depth = Math.min(DEPTH_BLOCK, right.depth() - d);
          int bi = Floats.start(right.storage(), column / panelWidth * right.depth() + d);
          panel(
              a,
              Floats.start(left, top) + d,
              left.stride(),
              1,
              b,
              bi,
              product.target(),
              top,
              rows,
              column,
              depth,
              d > 0);
        }
      }
    }
  }

  /** target = leftᵀ × right, or target += that. Both sides are packed block by block. */
  void outer(Matrix left, Matrix right, Matrix target, boolean add) {
    int span = Math.min(SPAN, Floats.roundUp(right.columns(), panelWidth));
    int ai = scratch.take(OUTER_DEPTH * STRIP);
    float[] a = scratch.array();
    int bi = scratch.take(OUTER_DEPTH * span);
    float[] b = scratch.array();
    for (int first = 0; first < right.columns(); first += span) {
      int end = Math.min(first + span, right.columns());
      for (int d = 0; d < left.rows(); d += OUTER_DEPTH) {
        int depth = Math.min(OUTER_DEPTH, left.rows() - d);
        packRows(right.rows(d, d + depth).columns(first, end), b, bi);
        for (int top = 0; top < target.rows(); top += STRIP) {
          int rows = Math.min(STRIP, target.rows() - top);
          Panels.copy(left.rows(d, d + depth).columns(top, top + rows), a, ai, STRIP);
          for (int column = first; column < end; column += panelWidth) {
            panel(
                a,
                ai,
                1,
                STRIP,
                b,
                bi + (column - first) * depth,
                target,
                top,
                rows,
                column,
                depth,
                add || d > 0);
          }
        }
      }
    }
  }

  private void packRows(Matrix source, float[] b, int bi) {
    float[] array = Floats.array(source);
    int depth = source.rows();
    int whole = source.columns() - source.columns() % panelWidth;
    for (int row = 0; row < depth; row += STREAMS) {
      for (int column = 0; column < whole; column += panelWidth) {
        tiles.pack(
            array,
            Floats.start(source, row) + column,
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
      float[] a,
      int ai,
      int rowStep,
      int depthStep,
      float[] b,
      int bi,
      Matrix target,
      int top,
      int rows,
      int column,
      int depth,
      boolean add) {
    float[] c = Floats.array(target);
    int stride = target.stride();
    int columns = Math.min(panelWidth, target.columns() - column);
    int padded = Floats.roundUp(columns, tiles.columnStep());
    for (int row = 0, count; row < rows; row += count) {
      // Eight rows run faster as four and four than as six and two.
      count = rows - row == 8 ? 4 : Math.min(Tiles.ROWS, rows - row);
      int from = ai + row * rowStep;
      int ci = Floats.start(target, top + row) + column;
      if (padded == columns) {
        tiles.multiply(
            a, from, rowStep, depthStep, b, bi, c, ci, stride, count, padded, depth, add);
        continue;
      }
      // A tile would write past the last column, so it works on a copy.
      for (int i = 0; add && i < count; i++) {
        System.arraycopy(c, ci + i * stride, edge, edgeStart + i * panelWidth, columns);
      }
      tiles.multiply(
          a,
          from,
          rowStep,
          depthStep,
          b,
          bi,
          edge,
          edgeStart,
          panelWidth,
          count,
          padded,
          depth,
          add);
      for (int i = 0; i < count; i++) {
        System.arraycopy(edge, edgeStart + i * panelWidth, c, ci + i * stride, columns);
      }
    }
  }
}
