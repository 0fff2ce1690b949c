package dev.espalier.simd.internal.memory;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import org.jspecify.annotations.Nullable;

/** A buffer on the heap. */
public final class HeapBuffer implements Buffer {
  /**
   * The collector starts a large array on a region boundary, with its elements 16 bytes in.
   * Skipping twelve more floats puts vector loads on whole cache lines.
   */
  static final int LEAD = 12;

  /** Lets a loop read a whole vector where only part of one is left. */
  static final int SLACK = 16;

  private final int size;
  private float @Nullable [] array;

  public HeapBuffer(int size) {
    this.size = size;
    this.array = new float[LEAD + size + SLACK];
  }

  public static float[] array(Matrix matrix) {
    float[] array = ((HeapBuffer) matrix.buffer()).array;
    if (array == null) {
      throw new IllegalStateException("the buffer has been closed");
    }
    return array;
  }

  /** The index of a row's first element. */
  public static int start(Matrix matrix, int row) {
    return LEAD + matrix.offset() + row * matrix.stride();
  }

  public static int roundUp(int value, int multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void close() {
    array = null;
  }
}
