package dev.espalier.cuda.internal.launch;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.cuda.internal.kernels.Parts;
import dev.espalier.cuda.internal.memory.Scratch;
import java.util.function.Consumer;

/**
 * Attention with a cuBLAS product for each sequence and head, and one softmax for each sequence.
 *
 * @param queue runs some work on the device, with memory that lasts until that is done
 */
public record CublasAttention(
    Products products, StageRunner stages, Consumer<Consumer<Scratch>> queue)
    implements BlockAttention {
  @Override
  public void forward(Operands operands, AttentionMask mask, int heads, Matrix target) {
    for (int i = 0; i < mask.keys().sequences(); i++) {
      Sequence sequence = new Sequence(mask, i, heads);
      queue.accept(scratch -> forward(operands, sequence, target, scratch));
    }
  }

  private void forward(Operands operands, Sequence sequence, Matrix target, Scratch scratch) {
    Matrix weights = dots(operands.queries(), operands.keys(), sequence, scratch);
    stages.run(
        Parts.softmax(weights, null, sequence.mask, sequence.index), weights.rows(), scratch);
    mix(weights, operands.values(), sequence, target);
  }

  @Override
  public void backward(
      Operands operands, AttentionMask mask, int heads, Matrix gradient, Operands targets) {
    for (int i = 0; i < mask.keys().sequences(); i++) {
      Sequence sequence = new Sequence(mask, i, heads);
      queue.accept(scratch -> backward(operands, sequence, gradient, targets, scratch));
    }
  }

  private void backward(
      Operands operands, Sequence sequence, Matrix gradient, Operands targets, Scratch scratch) {
    Matrix weights = dots(operands.queries(), operands.keys(), sequence, scratch);
    Matrix slopes = dots(gradient, operands.values(), sequence, scratch);
    stages.run(
        Parts.softmax(weights, slopes, sequence.mask, sequence.index), weights.rows(), scratch);
    mix(slopes, operands.keys(), sequence, targets.queries());
    mixBack(slopes, operands.queries(), sequence, targets.keys());
    mixBack(weights, gradient, sequence, targets.values());
  }

  /** [heads·queries, keys]. */
  private Matrix dots(Matrix byQuery, Matrix byKey, Sequence sequence, Scratch scratch) {
    Matrix scores = scratch.matrix(sequence.heads * sequence.queries(), sequence.keys());
    for (int head = 0; head < sequence.heads; head++) {
      products.multiplyTransposed(
          sequence.byQuery(byQuery, head),
          sequence.byKey(byKey, head),
          sequence.scores(scores, head));
    }
    return scores;
  }

  private void mix(Matrix scores, Matrix byKey, Sequence sequence, Matrix target) {
    for (int head = 0; head < sequence.heads; head++) {
      products.multiply(
          sequence.scores(scores, head),
          false,
          sequence.byKey(byKey, head),
          sequence.byQuery(target, head),
          false);
    }
  }

  private void mixBack(Matrix scores, Matrix byQuery, Sequence sequence, Matrix target) {
    for (int head = 0; head < sequence.heads; head++) {
      products.multiply(
          sequence.scores(scores, head),
          true,
          sequence.byQuery(byQuery, head),
          sequence.byKey(target, head),
          false);
    }
  }

  /**
   * Finds a head's block of one sequence in a matrix with a row for each query, or for each key.
   */
  private record Sequence(AttentionMask mask, int index, int heads) {
    int queries() {
      return mask.queries().length(index);
    }

    int keys() {
      return mask.keys().length(index);
    }

    Matrix byQuery(Matrix matrix, int head) {
      return BlockAttention.block(matrix, mask.queries(), index, head, heads);
    }

    Matrix byKey(Matrix matrix, int head) {
      return BlockAttention.block(matrix, mask.keys(), index, head, heads);
    }

    Matrix scores(Matrix all, int head) {
      return all.rows(head * queries(), (head + 1) * queries());
    }
  }
}
