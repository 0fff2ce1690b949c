package dev.espalier.core.internal.engine;

import dev.espalier.api.runtime.Matrix;

/** A tensor in the runtime's memory. */
abstract class Stored extends Eager {
  private final Matrix matrix;

  Stored(Matrix matrix) {
    this.matrix = matrix;
  }

  /** Whether a gradient should flow into it. */
  abstract boolean tracked();

  /** Whether its memory is a parameter's, and so outlives the pass. */
  abstract boolean lasting();

  Matrix matrix() {
    return matrix;
  }

  @Override
  final Stored stored() {
    return this;
  }

  @Override
  public final int rows() {
    return matrix.rows();
  }

  @Override
  public final int columns() {
    return matrix.columns();
  }
}
