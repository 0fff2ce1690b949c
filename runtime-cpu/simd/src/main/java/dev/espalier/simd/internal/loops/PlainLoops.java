package dev.espalier.simd.internal.loops;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.Arrays;

/** The loops without the Vector API. */
final class PlainLoops implements Loops, Tiles {
  static final float NEGLIGIBLE = 1e-30f;

  private static final int PANEL = 64;

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public Loop of(Elementwise function) {
    return (a, i, b, j, c, k, n) -> {
      for (int p = 0; p < n; p++) {
        c[k + p] = apply(function, a[i + p], b[j + p]);
      }
    };
  }

  private static float apply(Elementwise function, float a, float b) {
    return switch (function) {
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case SQRT -> (float) Math.sqrt(a);
      case EXP -> (float) Math.exp(a);
      case LOG -> (float) Math.log(a);
      case SIGMOID -> (float) (1 / (1 + Math.exp(-a)));
      case TANH -> (float) (1 - 2 / (1 + Math.exp(2.0 * a)));
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case MAX -> Math.max(a, b);
      case GREATER -> a > b ? 1 : 0;
      case SIGMOID_SLOPE -> a * b * (1 - b);
      case TANH_SLOPE -> a * (1 - b * b);
      case SOFTPLUS -> (float) (Math.max(a, 0) + Math.log1p(Math.exp(-Math.abs(a))));
      case SINE -> (float) Math.sin(a);
      case COSINE -> (float) Math.cos(a);
      case KEEP -> b == 0 ? 0 : a;
    };
  }

  @Override
  public Loop of(Reduction reduction) {
    return (a, i, b, j, c, k, n) -> c[k] = fold(reduction, a[i], a, i + 1, i + n);
  }

  static float fold(Reduction reduction, float first, float[] a, int from, int to) {
    boolean sums =
        switch (reduction) {
          case SUM -> true;
          case MAX -> false;
        };
    float result = first;
    for (int p = from; p < to; p++) {
      result = sums ? result + a[p] : Math.max(result, a[p]);
    }
    return result;
  }

  @Override
  public Loop spread() {
    return (a, i, b, j, c, k, n) -> Arrays.fill(c, k, k + n, a[i]);
  }

  @Override
  public Loop repeat(int times, int run) {
    if (run == 1) {
      return (a, i, b, j, c, k, n) -> {
        for (int p = 0, source = i; p < n; p += times, source++) {
          Arrays.fill(c, k + p, k + p + times, a[source]);
        }
      };
    }
    return (a, i, b, j, c, k, n) -> {
      for (int p = 0, source = i; p < n; source += run) {
        for (int copy = 0; copy < times; copy++, p += run) {
          System.arraycopy(a, source, c, k + p, run);
        }
      }
    };
  }

  @Override
  public Loop fold(int times, int run) {
    return (a, i, b, j, c, k, n) -> {
      for (int p = 0, target = k; p < n; p += times * run) {
        for (int column = 0; column < run; column++) {
          float sum = 0;
          for (int term = 0; term < times; term++) {
            sum += a[i + p + term * run + column];
          }
          c[target++] = sum;
        }
      }
    };
  }

  @Override
  public void accumulate(float[] a, int i, float[] c, int k, int n) {
    for (int p = 0; p < n; p++) {
      c[k + p] += a[i + p];
    }
  }

  @Override
  public void accumulate(float weight, float[] a, int i, float[] c, int k, int n) {
    for (int p = 0; p < n; p++) {
      c[k + p] += weight * a[i + p];
    }
  }

  @Override
  public float dot(float[] a, int i, float[] b, int j, int n, float[] lanes) {
    float sum = 0;
    for (int p = 0; p < n; p++) {
      sum += a[i + p] * b[j + p];
    }
    return sum;
  }

  @Override
  public void raise(float[] a, int i, float[] c, int k, int n) {
    for (int p = 0; p < n; p++) {
      c[k + p] = Math.max(c[k + p], a[i + p]);
    }
  }

  @Override
  public void flush(float[] c, int k, int n) {
    for (int p = k; p < k + n; p++) {
      if (Math.abs(c[p]) < NEGLIGIBLE) {
        c[p] = 0;
      }
    }
  }

  @Override
  public void mask(float[] c, int k, int first, int n, int seed, int threshold, float kept) {
    for (int p = 0; p < n; p++) {
      c[k + p] = TensorRuntime.draw(seed, first + p) < threshold ? 0 : kept;
    }
  }

  @Override
  public Tiles tiles() {
    return this;
  }

  @Override
  public int panelWidth() {
    return PANEL;
  }

  @Override
  public int columnStep() {
    return 1;
  }

  @Override
  public void multiply(
      float[] a,
      int ai,
      int rowStep,
      int depthStep,
      float[] b,
      int bi,
      int panelStep,
      float[] c,
      int ci,
      int cStride,
      int rows,
      int columns,
      int depth,
      boolean add) {
    for (int row = 0; row < rows; row++) {
      int target = ci + row * cStride;
      if (!add) {
        Arrays.fill(c, target, target + columns, 0);
      }
      for (int d = 0; d < depth; d++) {
        float factor = a[ai + row * rowStep + d * depthStep];
        int source = bi + d * PANEL;
        for (int column = 0; column < columns; column++) {
          c[target + column] += factor * b[source + column];
        }
      }
    }
  }
}
