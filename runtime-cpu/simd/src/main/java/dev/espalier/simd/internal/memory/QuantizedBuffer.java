package dev.espalier.simd.internal.memory;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import java.util.Arrays;

/** Narrow weights, in the very arrays that they were read into. The collector frees those. */
public record QuantizedBuffer(NarrowWeights weights) implements Buffer {
  @Override
  public int size() {
    return weights.rows() * weights.columns();
  }

  @Override
  public boolean isNarrow() {
    return true;
  }

  /** The row of the weights at which a view of them starts. */
  public int top(Matrix view) {
    return view.offset() / weights.columns();
  }

  /** The column at which it starts. */
  public int left(Matrix view) {
    return view.offset() % weights.columns();
  }

  /** A copy of a view, in floats. */
  public Matrix widened(Matrix view) {
    Matrix wide =
        Matrix.dense(new HeapBuffer(view.rows() * view.columns()), 0, view.rows(), view.columns());
    for (int row = 0; row < view.rows(); row++) {
      widen(view, row, HeapBuffer.array(wide), HeapBuffer.start(wide, row));
    }
    return wide;
  }

  /** Runs a gather whose source is a view of these weights. */
  public void gather(Stage.Gather stage, int from, int to) {
    Links links = stage.links();
    float[] target = HeapBuffer.array(stage.target());
    float[] next = new float[stage.target().columns()];
    boolean sums = stage.reduction() == Reduction.SUM;
    for (int row = from; row < to; row++) {
      int k = HeapBuffer.start(stage.target(), row);
      int first = links.start(row);
      int end = links.start(row + 1);
      if (first == end) {
        Arrays.fill(target, k, k + next.length, 0);
      } else {
        widen(stage.source(), links.source(first), target, k);
      }
      for (int link = first + 1; link < end; link++) {
        widen(stage.source(), links.source(link), next, 0);
        for (int i = 0; i < next.length; i++) {
          target[k + i] = sums ? target[k + i] + next[i] : Math.max(target[k + i], next[i]);
        }
      }
    }
  }

  private void widen(Matrix view, int row, float[] target, int at) {
    weights.widen(top(view) + row, left(view), view.columns(), target, at);
  }

  @Override
  public void close() {}
}
