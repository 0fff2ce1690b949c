package dev.espalier.simd;

import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import java.util.Arrays;

/** Matrix products on one thread, cut into blocks that stay in the caches. */
final class Products {
  /** A panel of this depth and a block of this many rows fit the second cache many times over. */
  private static final int DEPTH_BLOCK = 256;

  private static final int ROW_BLOCK = 96;

  private final Tiles tiles;
  private final int panelWidth;
  private final Scratch scratch;
  private final int edgeStart;
  private final float[] edge;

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
    for (int top = from; top < to; top += ROW_BLOCK) {
      int rows = Math.min(ROW_BLOCK, to - top);
      for (int d = 0; d < right.depth(); d += DEPTH_BLOCK) {
        int depth = Math.min(DEPTH_BLOCK, right.depth() - d);
        for (int column = firstColumn; column < endColumn; column += panelWidth) {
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
    int span = Math.min(512, Floats.roundUp(right.columns(), panelWidth));
    int ai = scratch.take(DEPTH_BLOCK * ROW_BLOCK);
    float[] a = scratch.array();
    int bi = scratch.take(DEPTH_BLOCK * span);
    float[] b = scratch.array();
    for (int first = 0; first < right.columns(); first += span) {
      int end = Math.min(first + span, right.columns());
      for (int d = 0; d < left.rows(); d += DEPTH_BLOCK) {
        int depth = Math.min(DEPTH_BLOCK, left.rows() - d);
        packRows(right.rows(d, d + depth).columns(first, end), b, bi);
        for (int top = 0; top < target.rows(); top += ROW_BLOCK) {
          int rows = Math.min(ROW_BLOCK, target.rows() - top);
          Panels.copy(left.rows(d, d + depth).columns(top, top + rows), a, ai, ROW_BLOCK);
          for (int column = first; column < end; column += panelWidth) {
            panel(
                a,
                ai,
                1,
                ROW_BLOCK,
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

  /** Packs row by row, which reads the source in a straight line. */
  private void packRows(Matrix source, float[] b, int bi) {
    float[] array = Floats.array(source);
    for (int row = 0; row < source.rows(); row++) {
      for (int column = 0; column < source.columns(); column += panelWidth) {
        int count = Math.min(panelWidth, source.columns() - column);
        int at = bi + column * source.rows() + row * panelWidth;
        System.arraycopy(array, Floats.start(source, row) + column, b, at, count);
        Arrays.fill(b, at + count, at + panelWidth, 0);
      }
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
