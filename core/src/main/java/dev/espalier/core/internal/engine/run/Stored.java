package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Matrix;

/** A tensor in the runtime's memory. */
public abstract class Stored extends Eager {
  private final Matrix matrix;

  Stored(Matrix matrix) {
    this.matrix = matrix;
  }

  /** The memory of one of the engine's tensors. */
  public static Matrix matrixOf(Tensor tensor) {
    return Eager.of(tensor).stored().matrix();
  }

  /** Whether a gradient should flow into it. */
  abstract boolean tracked();

  /** Whether its memory is a parameter's, and so outlives the pass. */
  abstract boolean lasting();

  public Matrix matrix() {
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
