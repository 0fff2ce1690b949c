package dev.espalier.simd.internal.loops;

import static dev.espalier.simd.internal.loops.VectorLoops.FLOATS;
import static dev.espalier.simd.internal.loops.VectorLoops.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * Chooses among the tiles for processors with 32 vector registers, of which six rows by four
 * vectors take 29. Tiles are named for their rows and vectors, and written out in full because only
 * local variables are kept in registers. Given too few rows, a tile stores the surplus first, where
 * the last true row then overwrites it.
 *
 * <p>The tiles here and in {@link NarrowTiles} repeat one another on purpose. The JIT boxes any
 * vector that passes through an array or a call that it does not inline, so they can share no code.
 */
public final class WideTiles implements Tiles {
  static final int PANEL = 4 * LANES;

  /** No power of two, so that the rows fall into different sets of the cache. */
  static final int ROW = DEPTH + 16;

  /** What sums start from when nothing is added to, so that the target need not be read. */
  private static final float[] ZEROS = new float[PANEL];

  @Override
  public int panelWidth() {
    return PANEL;
  }

  @Override
  public int columnStep() {
    return LANES;
  }

  @Override
  public int fixedRowStep(int rows) {
    return rows <= 2 ? 0 : ROW;
  }

  @Override
  public void multiply(
      float[] a,
      int ai,
      int rowStep,
      int depthStep,
      float[] b,
      int bi,
      int panelStep,
      float[] c,
      int ci,
      int cStride,
      int rows,
      int columns,
      int depth,
      boolean add) {
    // A tile computes C = S + A × B, and has no branch that would have it compiled a second time.
    float[] s = add ? c : ZEROS;
    int si = add ? ci : 0;
    int sStride = add ? cStride : 0;
    if (columns == PANEL && rows == 1) {
      ShortTiles.oneByFour(a, ai, depthStep, b, bi, s, si, c, ci, depth);
    } else if (columns == PANEL && rows == 2) {
      ShortTiles.twoByFour(a, ai, rowStep, depthStep, b, bi, s, si, sStride, c, ci, cStride, depth);
    } else if (columns == PANEL && rowStep == 1) {
      TallTiles.sixAcrossByFour(
          a, ai, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else if (columns == PANEL && rows <= 4) {
      ShortTiles.fourByFour(
          a, ai, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else if (columns == PANEL) {
      TallTiles.sixByFour(a, ai, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else if (columns == 3 * LANES) {
      EdgeTiles.sixByThree(
          a, ai, rowStep, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else if (columns == 2 * LANES) {
      EdgeTiles.sixByTwo(
          a, ai, rowStep, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else {
      EdgeTiles.sixByOne(
          a, ai, rowStep, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    }
  }

  @Override
  public void pack(float[] a, int ai, int aStride, float[] b, int bi, int rows) {
    for (int i = ai, j = bi, end = bi + rows * PANEL; j < end; i += aStride, j += PANEL) {
      FloatVector.fromArray(FLOATS, a, i).intoArray(b, j);
      FloatVector.fromArray(FLOATS, a, i + LANES).intoArray(b, j + LANES);
      FloatVector.fromArray(FLOATS, a, i + 2 * LANES).intoArray(b, j + 2 * LANES);
      FloatVector.fromArray(FLOATS, a, i + 3 * LANES).intoArray(b, j + 3 * LANES);
    }
  }
}
