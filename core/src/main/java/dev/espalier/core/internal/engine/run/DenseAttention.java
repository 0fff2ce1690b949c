package dev.espalier.core.internal.engine.run;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.BlockAttention.Operands;
import dev.espalier.api.runtime.Matrix;

/** Attention by the runtime's own blocks, beside its derivative. */
record DenseAttention(Pass pass, BlockAttention blocks, AttentionMask mask, int heads) {
  Tensor attend(Stored queries, Stored keys, Stored values) {
    Operands operands = new Operands(queries.matrix(), keys.matrix(), values.matrix());
    Matrix result = pass.allocate(queries.rows(), values.columns());
    blocks.forward(operands, mask, heads, result);
    boolean tracked = queries.tracked() || keys.tracked() || values.tracked();
    return pass.moves.derive(
        new Computed(pass, result, tracked, false),
        g -> {
          Operands gradients = new Operands(like(queries), like(keys), like(values));
          blocks.backward(operands, mask, heads, g, gradients);
          send(queries, gradients.queries());
          send(keys, gradients.keys());
          send(values, gradients.values());
        });
  }

  private Matrix like(Stored tensor) {
    return pass.allocate(tensor.rows(), tensor.columns());
  }

  private void send(Stored argument, Matrix gradient) {
    if (argument.tracked()) {
      pass.tape.gradient(argument).add(gradient);
    }
  }
}
