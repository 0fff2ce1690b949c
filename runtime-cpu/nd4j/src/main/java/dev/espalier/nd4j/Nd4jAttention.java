package dev.espalier.nd4j;

import static dev.espalier.nd4j.NativeBuffer.view;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Attention as it is written on paper, for one sequence and one head after another. */
record Nd4jAttention(DataType type) implements BlockAttention {
  @Override
  public void forward(Operands operands, AttentionMask mask, int heads, Matrix target) {
    for (int sequence = 0; sequence < mask.keys().sequences(); sequence++) {
      for (int head = 0; head < heads; head++) {
        try (Scratch scratch = new Scratch(type)) {
          Operands own = operands.block(mask, sequence, head, heads);
          INDArray p = weights(own, mask, sequence, scratch);
          view(BlockAttention.block(target, mask.queries(), sequence, head, heads))
              .assign(new Arithmetic(scratch).product(p, view(own.values())));
        }
      }
    }
  }

  @Override
  public void backward(
      Operands operands, AttentionMask mask, int heads, Matrix gradient, Operands targets) {
    for (int sequence = 0; sequence < mask.keys().sequences(); sequence++) {
      for (int head = 0; head < heads; head++) {
        try (Scratch scratch = new Scratch(type)) {
          Operands own = operands.block(mask, sequence, head, heads);
          backward(
              own,
              weights(own, mask, sequence, scratch),
              view(BlockAttention.block(gradient, mask.queries(), sequence, head, heads)),
              targets.block(mask, sequence, head, heads),
              new Arithmetic(scratch));
        }
      }
    }
  }

  private static void backward(
      Operands own, INDArray p, INDArray g, Operands targets, Arithmetic arithmetic) {
    INDArray slopes = arithmetic.product(g, view(own.values()).transpose());
    INDArray weighted = arithmetic.apply(Elementwise.MULTIPLY, p, slopes);
    slopes.subiColumnVector(arithmetic.reduce(Reduction.SUM, weighted, 1)).muli(p);
    view(targets.queries()).assign(arithmetic.product(slopes, view(own.keys())));
    view(targets.keys()).assign(arithmetic.product(slopes.transpose(), view(own.queries())));
    view(targets.values()).assign(arithmetic.product(p.transpose(), g));
  }

  private static INDArray weights(Operands own, AttentionMask mask, int sequence, Scratch scratch) {
    Arithmetic arithmetic = new Arithmetic(scratch);
    INDArray scores = arithmetic.product(view(own.queries()), view(own.keys()).transpose());
    for (int row = 0; row < scores.rows(); row++) {
      int visible = mask.visible(sequence, row);
      if (visible < scores.columns()) {
        scores
            .get(interval(row, row + 1), interval(visible, scores.columns()))
            .assign(Double.NEGATIVE_INFINITY);
      }
    }
    scores.subiColumnVector(arithmetic.reduce(Reduction.MAX, scores, 1));
    INDArray weights = arithmetic.apply(Elementwise.EXP, scores, scores);
    return weights.diviColumnVector(arithmetic.reduce(Reduction.SUM, weights, 1));
  }
}
