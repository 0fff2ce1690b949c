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

  /** Its memory as it lies, which may be narrow, and then serves only products and gathers. */
  Matrix held() {
    return matrix;
  }

  /** Its memory, for any use. Narrow weights are widened for the length of the pass. */
  public final Matrix matrix() {
    Matrix held = held();
    return held.buffer().isNarrow() ? pass().widened(held) : held;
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
