package dev.espalier.anomaly;

import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Equation 24: turns the optimizer's step into a rotation, which keeps columns orthonormal, or rows
 * if there are fewer of them. Under plain gradient descent that step is the paper's μG.
 */
final class Cayley implements Constraint {
  /** Equation 9, for any model: whatever it declares and trains starts orthonormal and stays so. */
  static Parameters orthonormal(Parameters plain) {
    return plain
        .constrained(new Cayley())
        .startingFrom(weight -> weight.frozen() ? weight.initializer() : Initializer.orthogonal());
  }

  @Override
  public boolean exclusive() {
    return true;
  }

  @Override
  public Tensor apply(Tensor weight, Tensor gradient, Tensor proposed, double rate) {
    boolean wide = weight.rows() < weight.columns();
    DMatrixRMaj w = oriented(matrix(weight), wide);
    DMatrixRMaj step = CommonOps_DDRM.subtract(w, oriented(matrix(proposed), wide), null);
    return weight
        .scope()
        .constant(weight.rows(), weight.columns(), oriented(rotate(w, step), wide).getData());
  }

  /** (I + A/2)⁻¹ (I − A/2) W, where A = step·Wᵀ − W·stepᵀ. */
  private static DMatrixRMaj rotate(DMatrixRMaj w, DMatrixRMaj step) {
    DMatrixRMaj forwards = CommonOps_DDRM.identity(w.getNumRows());
    CommonOps_DDRM.multAddTransB(0.5, step, w, forwards);
    CommonOps_DDRM.multAddTransB(-0.5, w, step, forwards);
    // A is skew-symmetric, so I + A/2 is never singular, and its transpose is I − A/2.
    DMatrixRMaj rotated = w.createLike();
    if (!CommonOps_DDRM.solve(forwards, CommonOps_DDRM.multTransA(forwards, w, null), rotated)) {
      // Only an overflow leads here, and the trainer reports weights that are not finite.
      rotated.fill(Double.NaN);
    }
    return rotated;
  }

  private static DMatrixRMaj matrix(Tensor tensor) {
    return DMatrixRMaj.wrap(tensor.rows(), tensor.columns(), tensor.values());
  }

  private static DMatrixRMaj oriented(DMatrixRMaj matrix, boolean transposed) {
    return transposed ? CommonOps_DDRM.transpose(matrix, null) : matrix;
  }
}
