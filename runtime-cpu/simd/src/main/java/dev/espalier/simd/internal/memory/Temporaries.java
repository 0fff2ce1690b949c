package dev.espalier.simd.internal.memory;

import dev.espalier.api.runtime.Matrix;
import java.util.List;

/**
 * Has one thread's every level use the same rows of the matrices that no other level reads. They
 * then stay in its cache, where fresh rows would have to be fetched and written back.
 */
public final class Temporaries {
  private final List<Matrix> matrices;
  private final int anchor;
  private int shift;

  /** The rows from {@code anchor} on, as many as the thread computes in all, are its alone. */
  public Temporaries(List<Matrix> matrices, int anchor) {
    this.matrices = matrices;
    this.anchor = anchor;
  }

  public static Temporaries none() {
    return new Temporaries(List.of(), 0);
  }

  /** Begins the level with this first row. */
  public void moveTo(int from) {
    shift = anchor - from;
  }

  /** How many rows from their own place those of a temporary now lie. */
  public int shift() {
    return shift;
  }

  /** Whether a view is of a temporary. */
  public boolean holds(Matrix view) {
    for (Matrix matrix : matrices) {
      int column = view.offset() - matrix.offset();
      if (view.buffer() == matrix.buffer() && column >= 0 && column < matrix.columns()) {
        return true;
      }
    }
    return false;
  }

  /** A view whose rows of this level lie where they should. */
  public Matrix placed(Matrix view) {
    return holds(view)
        ? new Matrix(
            view.buffer(),
            view.offset() + shift * view.stride(),
            view.rows(),
            view.columns(),
            view.stride())
        : view;
  }
}
