package dev.espalier.simd.internal.memory;

import dev.espalier.api.runtime.Matrix;
import java.util.function.BooleanSupplier;

/** Working memory for one thread's part of a job, handed out like a stack. */
public final class Scratch {
  private final BooleanSupplier aligned;

  private float[] array = new float[0];
  private int used = HeapBuffer.LEAD;

  /**
   * Takes arrays that the collector aligns, which are large, once {@code aligned} says that speed
   * is worth it.
   */
  public Scratch(BooleanSupplier aligned) {
    this.aligned = aligned;
  }

  /** Returns the start of a piece of {@link #array()}. Pieces taken earlier keep their array. */
  public int take(int size) {
    int start = lend(size);
    used += HeapBuffer.roundUp(size, 16);
    return start;
  }

  /** As {@link #take}, for a matrix. */
  public Matrix matrix(int rows, int columns) {
    int start = take(rows * columns);
    return Matrix.dense(new HeapBuffer(array), start - HeapBuffer.LEAD, rows, columns);
  }

  /** As {@link #take}, but the piece is only good until the next is handed out. */
  public int lend(int size) {
    int end = used + HeapBuffer.roundUp(size, 16);
    int least = aligned.getAsBoolean() ? HeapBuffer.ALIGNED : 0;
    if (Math.max(least, end + HeapBuffer.SLACK) > array.length) {
      array = new float[Math.max(least, 2 * end + HeapBuffer.SLACK)];
    }
    return used;
  }

  public float[] array() {
    return array;
  }

  public void reset() {
    used = HeapBuffer.LEAD;
  }
}
