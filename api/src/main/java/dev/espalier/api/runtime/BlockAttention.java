package dev.espalier.api.runtime;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Packing;
import dev.espalier.api.Tensor;

/** {@link Tensor#attend}, on one dense block of scores for each sequence and head. */
public interface BlockAttention {
  /** The three sides of an attention, or their gradients. Each has its heads side by side. */
  record Operands(Matrix queries, Matrix keys, Matrix values) {
    /** The rows of one sequence, and the columns of one head. */
    public Operands block(AttentionMask mask, int sequence, int head, int heads) {
      return new Operands(
          BlockAttention.block(queries, mask.queries(), sequence, head, heads),
          BlockAttention.block(keys, mask.keys(), sequence, head, heads),
          BlockAttention.block(values, mask.keys(), sequence, head, heads));
    }
  }

  /** target = softmax(Q·Kᵀ)·V. */
  void forward(Operands operands, AttentionMask mask, int heads, Matrix target);

  /**
   * Given the gradient of that result, overwrites the targets with those of the operands. It
   * computes the scores again, so that no one need keep them.
   */
  void backward(
      Operands operands, AttentionMask mask, int heads, Matrix gradient, Operands targets);

  /** The rows of one sequence, and the columns of one head. */
  static Matrix block(Matrix matrix, Packing packing, int sequence, int head, int heads) {
    int width = matrix.columns() / heads;
    return matrix
        .rows(packing.start(sequence), packing.start(sequence + 1))
        .columns(head * width, (head + 1) * width);
  }
}
