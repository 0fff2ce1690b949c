package dev.espalier.simd.internal.workers;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.memory.QuantizedBuffer;
import java.util.Arrays;

/** The stages that follow links, on one thread. */
final class LinkedRows {
  /** Below this many floats, a loop beats the call to a copying routine. */
  private static final int SHORT = 8;

  private final Loops loops;
  private final float[] lanes;

  LinkedRows(Loops loops) {
    this.loops = loops;
    this.lanes = new float[loops.lanes()];
  }

  void gather(Stage.Gather stage, int from, int to) {
    if (stage.source().buffer() instanceof QuantizedBuffer weights) {
      weights.gather(stage, from, to);
      return;
    }
    boolean sums =
        switch (stage.reduction()) {
          case SUM -> true;
          case MAX -> false;
        };
    if (stage.target().columns() < SHORT) {
      gatherNarrow(stage, sums, from, to);
      return;
    }
    Links links = stage.links();
    float[] source = HeapBuffer.array(stage.source());
    float[] target = HeapBuffer.array(stage.target());
    int width = stage.target().columns();
    for (int row = from; row < to; row++) {
      int k = HeapBuffer.start(stage.target(), row);
      int first = links.start(row);
      int end = links.start(row + 1);
      if (first == end) {
        Arrays.fill(target, k, k + width, 0);
      } else {
        System.arraycopy(
            source, HeapBuffer.start(stage.source(), links.source(first)), target, k, width);
        for (int link = first + 1; link < end; link++) {
          int i = HeapBuffer.start(stage.source(), links.source(link));
          if (sums) {
            loops.accumulate(source, i, target, k, width);
          } else {
            loops.raise(source, i, target, k, width);
          }
        }
      }
    }
  }

  /**
   * Rows this short, such as attention scores, cost more to find than to add. They get a loop of
   * their own, with no call for each row.
   */
  private static void gatherNarrow(Stage.Gather stage, boolean sums, int from, int to) {
    Links links = stage.links();
    float[] source = HeapBuffer.array(stage.source());
    float[] target = HeapBuffer.array(stage.target());
    int width = stage.target().columns();
    for (int row = from; row < to; row++) {
      int k = HeapBuffer.start(stage.target(), row);
      int first = links.start(row);
      int end = links.start(row + 1);
      if (first == end) {
        Arrays.fill(target, k, k + width, 0);
      }
      for (int link = first; link < end; link++) {
        int i = HeapBuffer.start(stage.source(), links.source(link));
        for (int column = 0; column < width; column++) {
          float next = source[i + column];
          if (link > first) {
            next = sums ? target[k + column] + next : Math.max(target[k + column], next);
          }
          target[k + column] = next;
        }
      }
    }
  }

  /** A gradient that fades along a sequence would otherwise spend many steps as a denormal. */
  void flush(Matrix matrix, int from, int to) {
    for (int row = from; row < to; row++) {
      loops.flush(HeapBuffer.array(matrix), HeapBuffer.start(matrix, row), matrix.columns());
    }
  }

  void mix(Stage.Mix stage, int from, int to) {
    Links links = stage.links();
    float[] source = HeapBuffer.array(stage.source());
    float[] weights = HeapBuffer.array(stage.weights());
    float[] target = HeapBuffer.array(stage.target());
    int heads = stage.weights().columns();
    int width = stage.target().columns() / heads;
    for (int row = from; row < to; row++) {
      int k = HeapBuffer.start(stage.target(), row);
      Arrays.fill(target, k, k + heads * width, 0);
      for (int link = links.start(row); link < links.start(row + 1); link++) {
        int i = HeapBuffer.start(stage.source(), links.source(link));
        int w = HeapBuffer.start(stage.weights(), link);
        for (int head = 0; head < heads; head++) {
          loops.accumulate(
              weights[w + head], source, i + head * width, target, k + head * width, width);
        }
      }
    }
  }

  void dots(Stage.Dots stage, int from, int to) {
    Links links = stage.links();
    float[] queries = HeapBuffer.array(stage.queries());
    float[] keys = HeapBuffer.array(stage.keys());
    float[] target = HeapBuffer.array(stage.target());
    int heads = stage.target().columns();
    int width = stage.keys().columns() / heads;
    for (int row = from; row < to; row++) {
      int i = HeapBuffer.start(stage.queries(), row);
      for (int link = links.start(row); link < links.start(row + 1); link++) {
        int j = HeapBuffer.start(stage.keys(), links.source(link));
        int k = HeapBuffer.start(stage.target(), link);
        for (int head = 0; head < heads; head++) {
          target[k + head] =
              loops.dot(queries, i + head * width, keys, j + head * width, width, lanes);
        }
      }
    }
  }
}
