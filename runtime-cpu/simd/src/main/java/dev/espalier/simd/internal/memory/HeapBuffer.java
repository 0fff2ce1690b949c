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

  /** From this size on, an array is worth padding until the collector aligns it. */
  private static final int LARGE = 1 << 19;

  /** The fewest floats that fill half a region of G1, which cuts the heap into at most 2,048. */
  public static final int ALIGNED =
      (int)
              Math.min(
                  32 << 20,
                  Math.max(
                      4 << 20, 2 * Long.highestOneBit(Runtime.getRuntime().maxMemory() / 2048 - 1)))
          / 2
          / Float.BYTES;

  private final int size;
  private float @Nullable [] array;

  public HeapBuffer(int size) {
    this.size = size;
    this.array = new float[LEAD + (size < LARGE ? size : Math.max(size, ALIGNED)) + SLACK];
  }

  HeapBuffer(float[] array) {
    this.size = array.length - LEAD - SLACK;
    this.array = array;
  }

  /** Whether this is a buffer of a model that is not tiny. */
  public boolean isLarge() {
    return size >= LARGE;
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
