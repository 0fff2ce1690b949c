package dev.espalier.simd.internal.memory;

/** Working memory for one thread's part of a job, handed out like a stack. */
public final class Scratch {
  /** Large enough for the collector to align it; see {@link HeapBuffer#LEAD}. */
  public static final int USUAL = (1 << 20) - 1024;

  private float[] array = new float[0];
  private int used = HeapBuffer.LEAD;

  /** Returns the start of a piece of {@link #array()}. Pieces taken earlier keep their array. */
  public int take(int size) {
    int start = lend(size);
    used += HeapBuffer.roundUp(size, 16);
    return start;
  }

  /** As {@link #take}, but the piece is only good until the next is handed out. */
  public int lend(int size) {
    int end = used + HeapBuffer.roundUp(size, 16);
    if (end + HeapBuffer.SLACK > array.length) {
      array = new float[Math.max(USUAL, 2 * end)];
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
