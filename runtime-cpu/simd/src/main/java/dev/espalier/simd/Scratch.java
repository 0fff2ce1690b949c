package dev.espalier.simd;

/** Working memory for one thread's part of a job, handed out like a stack. */
final class Scratch {
  /** Large enough for the collector to align it; see {@link Floats#LEAD}. */
  static final int USUAL = (1 << 20) - 1024;

  private float[] array = new float[0];
  private int used = Floats.LEAD;

  /** Returns the start of a piece of {@link #array()}. Pieces taken earlier keep their array. */
  int take(int size) {
    int rounded = Floats.roundUp(size, 16);
    if (used + rounded + Floats.SLACK > array.length) {
      array = new float[Math.max(USUAL, 2 * (used + rounded))];
    }
    used += rounded;
    return used - rounded;
  }

  float[] array() {
    return array;
  }

  void reset() {
    used = Floats.LEAD;
  }
}
