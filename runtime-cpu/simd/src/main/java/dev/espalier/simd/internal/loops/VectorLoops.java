package dev.espalier.simd.internal.loops;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API.
 *
 * <p>Each is a small method of its own that passes no vector to another, since the JIT boxes every
 * vector that crosses a call it does not inline. They use only exactly rounded operations, so the
 * bits are the same before and after compilation.
 */
public final class VectorLoops implements Loops {
  public static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > 16
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  public static final int LANES = FLOATS.length();
  public static final Class<?> VECTOR = FLOATS.vectorType();

  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

  /** The exact class of a vector of as many integers. */
  public static final Class<?> INT_VECTOR = INTS.vectorType();

  private final PlainLoops plain = new PlainLoops();

  /** AVX-512 and NEON have 32 vector registers; AVX2 has only 16. */
  private final Tiles tiles =
      LANES == 16 || "aarch64".equals(System.getProperty("os.arch"))
          ? new WideTiles()
          : new NarrowTiles();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public Tiles tiles() {
    return tiles;
  }

  @Override
  public Loop of(Elementwise function) {
    return switch (function) {
      case LOG -> VectorExponentials::log;
      case EXP -> VectorExponentials::exp;
      case SIGMOID -> VectorExponentials::sigmoid;
      case TANH -> VectorExponentials::tanh;
      case NEGATE -> VectorLoops::negate;
      case ABS -> VectorLoops::abs;
      case SQRT -> VectorLoops::sqrt;
      case SIGN -> VectorLoops::sign;
      case ADD -> VectorLoops::add;
      case SUBTRACT -> VectorLoops::subtract;
      case MULTIPLY -> VectorLoops::multiply;
      case DIVIDE -> VectorLoops::divide;
      case MAX -> VectorLoops::max;
      case GREATER -> VectorLoops::greater;
      case SIGMOID_SLOPE -> VectorLoops::sigmoidSlope;
      case TANH_SLOPE -> VectorLoops::tanhSlope;
      case SOFTPLUS -> VectorExponentials::softplus;
      case SINE -> VectorWaves::sine;
      case COSINE -> VectorWaves::cosine;
      case KEEP -> VectorLoops::keep;
    };
  }

  @Override
  public Loop of(Reduction reduction) {
    Loop narrow = plain.of(reduction);
    Loop wide =
        switch (reduction) {
          case SUM -> VectorLoops::sumLanes;
          case MAX -> VectorLoops::maxLanes;
        };
    return (a, i, b, j, c, k, n) -> {
      if (n < LANES) {
        narrow.run(a, i, b, j, c, k, n);
      } else {
        // Folded by hand, since reduceLanes may add in any order.
        int whole = n - n % LANES;
        wide.run(a, i, b, j, c, k, whole);
        float lanes = PlainLoops.fold(reduction, c[k], c, k + 1, k + LANES);
        c[k] = PlainLoops.fold(reduction, lanes, a, i + whole, i + n);
      }
    };
  }

  @Override
  public Loop spread() {
    return (a, i, b, j, c, k, n) -> {
      FloatVector value = FloatVector.broadcast(FLOATS, a[i]);
      for (int p = 0; p < n; p += LANES) {
        value.intoArray(c, k + p);
      }
    };
  }

  @Override
  public Loop repeat(int times, int run) {
    if (run % LANES == 0) {
      return (a, i, b, j, c, k, n) -> VectorRuns.repeatRuns(a, i, c, k, n, times, run);
    }
    return run == 1
        ? (a, i, b, j, c, k, n) -> VectorRuns.repeatColumns(a, i, c, k, n, times)
        : plain.repeat(times, run);
  }

  @Override
  public Loop fold(int times, int run) {
    if (run >= LANES) {
      return (a, i, b, j, c, k, n) -> VectorRuns.foldRuns(a, i, c, k, n, times, run);
    }
    return run == 1 && times % LANES == 0
        ? (a, i, b, j, c, k, n) -> VectorRuns.foldColumns(a, i, c, k, n, times)
        : plain.fold(times, run);
  }

  @Override
  public void accumulate(float[] a, int i, float[] c, int k, int n) {
    int whole = n - n % LANES;
    add(a, i, c, k, c, k, whole);
    plain.accumulate(a, i + whole, c, k + whole, n - whole);
  }

  @Override
  public void accumulate(float weight, float[] a, int i, float[] c, int k, int n) {
    int whole = n - n % LANES;
    for (int p = 0; p < whole; p += LANES) {
      FloatVector.fromArray(FLOATS, a, i + p)
          .fma(FloatVector.broadcast(FLOATS, weight), FloatVector.fromArray(FLOATS, c, k + p))
          .intoArray(c, k + p);
    }
    plain.accumulate(weight, a, i + whole, c, k + whole, n - whole);
  }

  @Override
  public float dot(float[] a, int i, float[] b, int j, int n, float[] lanes) {
    int whole = n - n % LANES;
    FloatVector sums = FloatVector.zero(FLOATS);
    for (int p = 0; p < whole; p += LANES) {
      sums =
          FloatVector.fromArray(FLOATS, a, i + p)
              .fma(FloatVector.fromArray(FLOATS, b, j + p), sums);
    }
    sums.intoArray(lanes, 0);
    float sum = plain.dot(a, i + whole, b, j + whole, n - whole, lanes);
    for (int p = 0; p < LANES; p += 4) {
      sum += (lanes[p] + lanes[p + 1]) + (lanes[p + 2] + lanes[p + 3]);
    }
    return sum;
  }

  @Override
  public void raise(float[] a, int i, float[] c, int k, int n) {
    int whole = n - n % LANES;
    max(a, i, c, k, c, k, whole);
    plain.raise(a, i + whole, c, k + whole, n - whole);
  }

  @Override
  public void flush(float[] c, int k, int n) {
    int whole = n - n % LANES;
    for (int p = 0; p < whole; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, c, k + p);
      x.blend(0, x.abs().lt(PlainLoops.NEGLIGIBLE)).intoArray(c, k + p);
    }
    plain.flush(c, k + whole, n - whole);
  }

  @Override
  public void mask(float[] c, int k, int first, int n, int seed, int threshold, float kept) {
    int whole = n - n % LANES;
    IntVector offsets = IntVector.zero(INTS).addIndex(1).mul(0x9E3779B9);
    int keptBits = Float.floatToRawIntBits(kept);
    for (int p = 0; p < whole; p += LANES) {
      IntVector bits = offsets.add(seed + (first + p) * 0x9E3779B9);
      bits =
          bits.lanewise(VectorOperators.XOR, bits.lanewise(VectorOperators.LSHR, 16))
              .mul(0x85EBCA6B);
      bits =
          bits.lanewise(VectorOperators.XOR, bits.lanewise(VectorOperators.LSHR, 13))
              .mul(0xC2B2AE35);
      IntVector dropped =
          bits.lanewise(VectorOperators.LSHR, 8).sub(threshold).lanewise(VectorOperators.ASHR, 31);
      dropped.not().and(keptBits).reinterpretAsFloats().intoArray(c, k + p);
    }
    plain.mask(c, k + whole, first + whole, n - whole, seed, threshold, kept);
  }

  private static void sumLanes(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int p = 0; p < n; p += LANES) {
      sum = sum.add(FloatVector.fromArray(FLOATS, a, i + p));
    }
    sum.intoArray(c, k);
  }

  /** In three chains, since each maximum takes many cycles to arrive. */
  private static void maxLanes(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    FloatVector first = FloatVector.fromArray(FLOATS, a, i);
    FloatVector second = first;
    FloatVector third = second;
    int p = LANES;
    for (; p < n - 2 * LANES; p += 3 * LANES) {
      first = first.max(FloatVector.fromArray(FLOATS, a, i + p));
      second = second.max(FloatVector.fromArray(FLOATS, a, i + p + LANES));
      third = third.max(FloatVector.fromArray(FLOATS, a, i + p + 2 * LANES));
    }
    for (; p < n; p += LANES) {
      first = first.max(FloatVector.fromArray(FLOATS, a, i + p));
    }
    first.max(second).max(third).intoArray(c, k);
  }

  private static void negate(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      x.neg().intoArray(c, k + p);
    }
  }

  private static void abs(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      x.abs().intoArray(c, k + p);
    }
  }

  private static void sqrt(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      x.sqrt().intoArray(c, k + p);
    }
  }

  private static void sign(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      x.blend(1, x.compare(VectorOperators.GT, 0)).blend(-1, x.lt(0)).intoArray(c, k + p);
    }
  }

  private static void add(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      x.add(y).intoArray(c, k + p);
    }
  }

  private static void subtract(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      x.sub(y).intoArray(c, k + p);
    }
  }

  private static void multiply(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      x.mul(y).intoArray(c, k + p);
    }
  }

  private static void divide(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      x.div(y).intoArray(c, k + p);
    }
  }

  private static void max(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      x.max(y).intoArray(c, k + p);
    }
  }

  private static void greater(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      FloatVector.zero(FLOATS).blend(1, y.lt(x)).intoArray(c, k + p);
    }
  }

  private static void keep(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      x.blend(0, y.eq(0)).intoArray(c, k + p);
    }
  }

  private static void sigmoidSlope(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      x.mul(y).mul(y.broadcast(1f).sub(y)).intoArray(c, k + p);
    }
  }

  private static void tanhSlope(float[] a, int i, float[] b, int j, float[] c, int k, int n) {
    for (int p = 0; p < n; p += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, a, i + p);
      FloatVector y = FloatVector.fromArray(FLOATS, b, j + p);
      x.mul(y.broadcast(1f).sub(y.mul(y))).intoArray(c, k + p);
    }
  }
}
