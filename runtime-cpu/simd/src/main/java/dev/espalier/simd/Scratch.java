package dev.espalier.simd;

/** Working memory for one thread's part of a job, handed out like a stack. */
final class Scratch {
  /** Large enough for the collector to align it; see {@link Floats#LEAD}. */
  static final int USUAL = (1 << 20) - 1024;

  private float[] array = new float[0];
  private int used = Floats.LEAD;

  /** Returns the start of a piece of {@link #array()}. Pieces taken earlier keep their array. */
  int take(int size) {
    int start = lend(size);
    used += Floats.roundUp(size, 16);
    return start;
  }

  /** As {@link #take}, but the piece is only good until the next is handed out. */
  int lend(int size) {
    int end = used + Floats.roundUp(size, 16);
    if (end + Floats.SLACK > array.length) {
      array = new float[Math.max(USUAL, 2 * end)];
    }
    return used;
  }

  float[] array() {
    return array;
  }

  void reset() {
    used = Floats.LEAD;
  }
}
