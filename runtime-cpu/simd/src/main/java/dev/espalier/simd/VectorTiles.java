package dev.espalier.simd;

import static dev.espalier.simd.VectorLoops.FLOATS;
import static dev.espalier.simd.VectorLoops.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * Chooses among tiles whose sums stay in vector registers, named for their rows and vectors. They
 * are written out in full because only local variables are kept in registers. Given too few rows, a
 * tile computes its last one again.
 */
final class VectorTiles implements Tiles {
  /** Six by four takes 29 registers. AVX-512 and NEON have 32; AVX2 has only 16. */
  private static final boolean WIDE =
      LANES == 16 || "aarch64".equals(System.getProperty("os.arch"));

  static final int PANEL = 4 * LANES;

  /** What sums start from when nothing is added to, so that the target need not be read. */
  private static final float[] ZEROS = new float[PANEL];

  @Override
  public int panelWidth() {
    return PANEL;
  }

  @Override
  public int columnStep() {
    return 2 * LANES;
  }

  @Override
  public void multiply(
      float[] a,
      int ai,
      int rowStep,
      int depthStep,
      float[] b,
      int bi,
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
    } else if (columns == PANEL && (rows == 2 || (rows == 4 && !WIDE))) {
      for (int r = 0; r < rows; r += 2) {
        ShortTiles.twoByFour(
            a,
            ai + r * rowStep,
            rowStep,
            depthStep,
            b,
            bi,
            s,
            si + r * sStride,
            sStride,
            c,
            ci + r * cStride,
            cStride,
            depth);
      }
    } else if (columns == PANEL && WIDE && rows <= 4) {
      ShortTiles.fourByFour(
          a, ai, rowStep, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else if (columns == PANEL && WIDE) {
      TallTiles.sixByFour(
          a, ai, rowStep, depthStep, b, bi, s, si, sStride, c, ci, cStride, rows - 1, depth);
    } else {
      for (int column = 0; column < columns; column += 2 * LANES) {
        TallTiles.sixByTwo(
            a,
            ai,
            rowStep,
            depthStep,
            b,
            bi + column,
            s,
            si + column,
            sStride,
            c,
            ci + column,
            cStride,
            rows - 1,
            depth);
      }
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
