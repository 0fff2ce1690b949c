package dev.espalier.simd.internal.loops;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;

/** The innermost loops, in a vector and a plain version. */
public interface Loops {
  /**
   * c[k…] = f(a[i…], b[j…]) for n elements, rounded up to whole vectors: the caller leaves room. A
   * function of one argument ignores b. The result may be exactly one of the arguments.
   */
  @FunctionalInterface
  interface Loop {
    void run(float[] a, int i, float[] b, int j, float[] c, int k, int n);
  }

  /** The floats in a vector; 1 for plain loops. */
  int lanes();

  Loop of(Elementwise function);

  /** Repeats a[i]. */
  Loop spread();

  /** Writes to c[k], and may use the rest of a vector there. The order of a sum is fixed. */
  Loop of(Reduction reduction);

  /** Repeats each run of a[i…] so many times, until it has written exactly n elements. */
  Loop repeat(int times, int run);

  /** Adds up each so many runs, of exactly n elements. The order of a sum is fixed. */
  Loop fold(int times, int run);

  /** The running sums of exactly n elements. Each waits for the last, so vectors gain little. */
  default Loop scan(boolean reversed) {
    return (a, i, b, j, c, k, n) -> {
      float sum = 0;
      for (int step = 0; step < n; step++) {
        int p = reversed ? n - 1 - step : step;
        sum += a[i + p];
        c[k + p] = sum;
      }
    };
  }

  /** c[k…] += a[i…], for exactly n elements. */
  void accumulate(float[] a, int i, float[] c, int k, int n);

  /** c[k…] += weight·a[i…], for exactly n elements. */
  void accumulate(float weight, float[] a, int i, float[] c, int k, int n);

  /** Σ a[i…]·b[j…] over exactly n elements, in a fixed order. It may overwrite {@code lanes}. */
  float dot(float[] a, int i, float[] b, int j, int n, float[] lanes);

  /** c[k…] = max(c[k…], a[i…]), for exactly n elements. */
  void raise(float[] a, int i, float[] c, int k, int n);

  /** Sets to zero whatever is so small that arithmetic on it would soon turn denormal, and slow. */
  void flush(float[] c, int k, int n);

  /** Draws elements {@code first} to {@code first + n} of a dropout mask. */
  void mask(float[] c, int k, int first, int n, int seed, int threshold, float kept);

  Tiles tiles();
}
