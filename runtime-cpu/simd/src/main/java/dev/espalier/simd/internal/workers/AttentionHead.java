package dev.espalier.simd.internal.workers;

import dev.espalier.api.runtime.BlockAttention.Operands;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.products.Panels;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One head of one sequence, on one thread. It takes a band of queries at a time, so the scores stay
 * in the cache, and skips the keys that no query of the band sees.
 */
final class AttentionHead {
  private static final int BAND = 96;

  /** In floats. Rows of scores start on one, and have one to spare for loops that overshoot. */
  private static final int LINE = 16;

  private final Panels panels;
  private final Worker worker;
  private final Softmax softmax;
  private final Operands operands;
  private final IntUnaryOperator visible;

  /** What is left of the worker's spare memory. */
  private Matrix free;

  private final Matrix weights;
  private final Matrix slopes;
  private final Matrix packed;

  /**
   * {@code visible} gives how many keys each query sees, which never falls from one to the next.
   */
  AttentionHead(
      Loops loops, Panels panels, Worker worker, Operands operands, IntUnaryOperator visible) {
    this.panels = panels;
    this.worker = worker;
    this.operands = operands;
    this.visible = visible;
    int keys = operands.keys().rows();
    int band = Math.min(BAND, operands.queries().rows());
    int stride = HeapBuffer.roundUp(keys, LINE) + LINE;
    int panel = loops.tiles().panelWidth();
    int width = Math.max(operands.keys().columns(), operands.values().columns());
    int factor = HeapBuffer.roundUp(keys, panel) * HeapBuffer.roundUp(width, panel);
    free = worker.spare(1, (2 * band + 1) * stride + 3 * factor);
    weights = take(band, stride);
    slopes = take(band, stride);
    softmax = new Softmax(loops, take(1, stride));
    packed = take(1, factor);
  }

  void forward(Matrix target) {
    Factor keys = transposed(operands.keys());
    for (int from = 0; from < target.rows(); from += BAND) {
      int to = Math.min(from + BAND, target.rows());
      mix(weights(keys, from, to), operands.values(), target.rows(from, to));
    }
  }

  /** The last band sees every key, so it goes first, and the others add to what it wrote. */
  void backward(Matrix gradient, Operands targets) {
    Factor keys = transposed(operands.keys());
    Factor values = transposed(operands.values());
    for (int to = gradient.rows(); to > 0; to -= BAND) {
      int from = Math.max(0, to - BAND);
      boolean add = to < gradient.rows();
      Matrix p = weights(keys, from, to);
      Matrix g = slopes.rows(0, p.rows()).columns(0, p.columns());
      multiply(gradient.rows(from, to), values, g);
      for (int row = 0; row < p.rows(); row++) {
        softmax.backward(p, g, row, visible.applyAsInt(from + row));
      }
      mix(g, operands.keys(), targets.queries().rows(from, to));
      outer(g, operands.queries().rows(from, to), targets.keys(), add);
      outer(p, gradient.rows(from, to), targets.values(), add);
    }
  }

  /** [queries of the band, keys that its last one sees]. */
  private Matrix weights(Factor keys, int from, int to) {
    Matrix scores = weights.rows(0, to - from).columns(0, visible.applyAsInt(to - 1));
    multiply(operands.queries().rows(from, to), keys, scores);
    for (int row = 0; row < scores.rows(); row++) {
      softmax.forward(scores, row, visible.applyAsInt(from + row));
    }
    return scores;
  }

  /** target = left × as many of the first rows as left has columns. */
  private void mix(Matrix left, Matrix rows, Matrix target) {
    Factor right =
        panels.pack(
            List.of(rows.rows(0, left.columns())),
            false,
            false,
            (height, width) -> Matrix.dense(packed.buffer(), packed.offset(), height, width));
    multiply(left, right, target);
  }

  private void multiply(Matrix left, Factor right, Matrix target) {
    worker
        .products()
        .multiply(new Stage.Product(left, right, target), 0, target.rows(), 0, target.columns());
    worker.finish();
  }

  private void outer(Matrix left, Matrix right, Matrix target, boolean add) {
    worker.products().outer(left, right, target.rows(0, left.columns()), add);
    worker.finish();
  }

  private Factor transposed(Matrix matrix) {
    return panels.pack(List.of(matrix), true, false, this::take);
  }

  private Matrix take(int rows, int columns) {
    Matrix taken = Matrix.dense(free.buffer(), free.offset(), rows, columns);
    free = free.columns(rows * columns, free.columns());
    return taken;
  }
}
