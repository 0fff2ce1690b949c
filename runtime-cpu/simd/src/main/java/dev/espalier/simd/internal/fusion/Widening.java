package dev.espalier.simd.internal.fusion;

import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.memory.HeapBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a kernel on several rows as if they were one, where each element is computed by itself. A
 * narrow or odd row would otherwise leave most of each vector unused.
 *
 * @param factor how many rows of {@code width} columns make a row of the {@code wide} kernel
 */
public record Widening(Kernel wide, int width, int factor) {
  private static final int VECTOR = 16;
  private static final int TARGET_WIDTH = 256;

  /** Returns null if the kernel looks across columns, or has nothing to gain. */
  static @Nullable Widening of(Kernel kernel) {
    int width = kernel.instructions().get(0).width();
    if (width % VECTOR == 0 || width > TARGET_WIDTH / 2 || !kernel.shared().isEmpty()) {
      return null;
    }
    int factor = HeapBuffer.roundUp(TARGET_WIDTH / width, VECTOR);
    return Resizer.resize(kernel, factor * width)
        .map(wide -> new Widening(wide, width, factor))
        .orElse(null);
  }

  /** Whether there are rows enough, and those of every operand adjoin. */
  public boolean suits(Stage.Fused stage, int rows) {
    return rows >= factor
        && stage.operands().stream().allMatch(m -> m.columns() == width && m.stride() == width);
  }

  /** The stage whose {@code rows} rows hold the given one's, starting at {@code from}. */
  public Stage.Fused apply(Stage.Fused stage, int from, int rows) {
    List<Matrix> operands =
        stage.operands().stream()
            .map(m -> Matrix.dense(m.buffer(), m.offset() + from * width, rows, factor * width))
            .toList();
    return new Stage.Fused(wide, operands, stage.scalars());
  }
}
