package dev.espalier.cells.ef;

import static dev.espalier.api.Tensors.sign;

import dev.espalier.api.Tensor;

/** Equation 10: a ⋄ b = sign(a)·b + a·sign(b), which needs no multiplication in hardware. */
final class EfOperator {
  private EfOperator() {}

  /** The paper's filled diamond, element by element. */
  static Tensor each(Tensor a, Tensor b) {
    return sign(a).times(b).plus(a.times(sign(b)));
  }

  /** [n, k] ⋄ [k, m] → [n, m]. */
  static Tensor product(Tensor a, Tensor b) {
    return sign(a).matmul(b).plus(a.matmul(sign(b.detach())));
  }
}
