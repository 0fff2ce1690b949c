package dev.espalier.simd.internal.fusion;

/** Several element-wise operations in one loop, whose values stay in the processor's registers. */
interface FusedLoop {
  /**
   * Runs on n elements, rounded up to whole vectors. Operand i is {@code arrays[i][starts[i]…]}.
   */
  void run(float[][] arrays, int[] starts, int n);
}
