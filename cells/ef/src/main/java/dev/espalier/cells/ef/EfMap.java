package dev.espalier.cells.ef;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.function.Supplier;

/** a ⊙ (W ⋄ x), where W may be M ⋄ N (equations 11 and 21). */
final class EfMap {
  private final Tensor scale;
  private final Supplier<Tensor> matrix;

  EfMap(Parameters parameters, int input, int output, int rank) {
    // A term of the sum is as large as its input however small the weight, so the scale is small.
    scale = parameters.create("scale", 1, output, Initializer.constant(0.25 / Math.sqrt(input)));
    if (rank == 0) {
      Tensor whole = parameters.create("weight", input, output, Initializer.glorot());
      matrix = () -> whole;
    } else {
      Tensor down = parameters.create("down", input, rank, Initializer.uniform(0.5 / rank));
      Tensor up = parameters.create("up", rank, output, Initializer.uniform(0.5 / rank));
      matrix = () -> scale.scope().once(this, () -> EfOperator.product(down, up));
    }
  }

  Tensor apply(Tensor x) {
    return EfOperator.product(x, matrix.get()).times(scale);
  }
}
