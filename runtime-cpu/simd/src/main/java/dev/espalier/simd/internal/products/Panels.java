package dev.espalier.simd.internal.products;

import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.threads.ThreadPool;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Packs weights for products: panel after panel of columns, each [depth, panel width] and
 * contiguous, so that the innermost loop reads memory in a straight line.
 */
public final class Panels {
  private static final int BLOCK = 16;

  private final int width;
  private final ThreadPool threads;

  public Panels(int width, ThreadPool threads) {
    this.width = width;
    this.threads = threads;
  }

  public Factor pack(List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory) {
    ToIntFunction<Matrix> depthOf = transposed ? Matrix::columns : Matrix::rows;
    ToIntFunction<Matrix> columnsOf = transposed ? Matrix::rows : Matrix::columns;
    int depth =
        stacked ? blocks.stream().mapToInt(depthOf).sum() : depthOf.applyAsInt(blocks.get(0));
    int columns =
        stacked ? columnsOf.applyAsInt(blocks.get(0)) : blocks.stream().mapToInt(columnsOf).sum();
    int panels = (columns + width - 1) / width;
    Matrix storage = memory.allocate(panels * depth, width);
    float[] target = HeapBuffer.array(storage);
    threads.run(
        threads.parts(16L * depth * columns, panels),
        (part, parts) -> {
          for (int panel = panels * part / parts; panel < panels * (part + 1) / parts; panel++) {
            int first = panel * width;
            if (first + width > columns) {
              Arrays.fill(
                  target,
                  HeapBuffer.start(storage, panel * depth),
                  HeapBuffer.start(storage, (panel + 1) * depth),
                  0);
            }
            int top = 0;
            int left = 0;
            for (Matrix block : blocks) {
              int from = Math.max(first, left);
              int to = Math.min(first + width, left + columnsOf.applyAsInt(block));
              if (from < to) {
                int at = HeapBuffer.start(storage, panel * depth + top) + from - first;
                if (transposed) {
                  transpose(block.rows(from - left, to - left), target, at, width);
                } else {
                  copy(block.columns(from - left, to - left), target, at, width);
                }
              }
              top += stacked ? depthOf.applyAsInt(block) : 0;
              left += stacked ? 0 : columnsOf.applyAsInt(block);
            }
          }
        });
    return new Factor(storage, depth, columns);
  }

  static void copy(Matrix source, float[] target, int at, int stride) {
    float[] array = HeapBuffer.array(source);
    for (int row = 0; row < source.rows(); row++) {
      System.arraycopy(
          array, HeapBuffer.start(source, row), target, at + row * stride, source.columns());
    }
  }

  /** In strips one cache line wide, so that the lines being written stay in the first cache. */
  private static void transpose(Matrix source, float[] target, int at, int stride) {
    float[] array = HeapBuffer.array(source);
    for (int strip = 0; strip < source.columns(); strip += BLOCK) {
      int count = Math.min(BLOCK, source.columns() - strip);
      for (int row = 0; row < source.rows(); row++) {
        int from = HeapBuffer.start(source, row) + strip;
        int to = at + strip * stride + row;
        for (int i = 0; i < count; i++) {
          target[to + i * stride] = array[from + i];
        }
      }
    }
  }
}
