package dev.espalier.simd.internal.workers;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.memory.HeapBuffer;
import java.util.Arrays;

/**
 * The softmax of the first n columns of a row, in place, with zeros in the rest. Each row needs
 * room for a vector after its end.
 */
final class Softmax {
  private final Loops loops;
  private final Loops.Loop maximum;
  private final Loops.Loop sum;
  private final Loops.Loop subtract;
  private final Loops.Loop multiply;
  private final Loops.Loop exp;
  private final float[] spare;
  private final int at;

  /** It may overwrite {@code spareRow}, which is as long as the others. */
  Softmax(Loops loops, Matrix spareRow) {
    this.loops = loops;
    maximum = loops.of(Reduction.MAX);
    sum = loops.of(Reduction.SUM);
    subtract = loops.of(Elementwise.SUBTRACT);
    multiply = loops.of(Elementwise.MULTIPLY);
    exp = loops.of(Elementwise.EXP);
    spare = HeapBuffer.array(spareRow);
    at = HeapBuffer.start(spareRow, 0);
  }

  void forward(Matrix scores, int row, int n) {
    float[] s = HeapBuffer.array(scores);
    int i = HeapBuffer.start(scores, row);
    withNumber(subtract, s, i, reduce(maximum, s, i, n), n);
    exp.run(s, i, s, i, s, i, n);
    withNumber(multiply, s, i, 1 / reduce(sum, s, i, n), n);
    finish(s, i, n, scores.columns());
  }

  /** Turns the gradient g of the weights p into that of their scores: p·(g - Σ p·g). */
  void backward(Matrix weights, Matrix gradient, int row, int n) {
    float[] p = HeapBuffer.array(weights);
    float[] g = HeapBuffer.array(gradient);
    int i = HeapBuffer.start(weights, row);
    int j = HeapBuffer.start(gradient, row);
    multiply.run(p, i, g, j, spare, at, n);
    withNumber(subtract, g, j, reduce(sum, spare, at, n), n);
    multiply.run(p, i, g, j, g, j, n);
    finish(g, j, n, gradient.columns());
  }

  private float reduce(Loops.Loop reduction, float[] a, int i, int n) {
    reduction.run(a, i, a, i, spare, at, n);
    return spare[at];
  }

  private void withNumber(Loops.Loop operation, float[] a, int i, float number, int n) {
    spare[at] = number;
    loops.spread().run(spare, at, spare, at, spare, at, n);
    operation.run(a, i, spare, at, a, i, n);
  }

  private void finish(float[] a, int i, int n, int columns) {
    Arrays.fill(a, i + n, i + Math.max(columns, HeapBuffer.roundUp(n, loops.lanes())), 0);
    loops.flush(a, i, HeapBuffer.roundUp(n, loops.lanes()));
  }
}
