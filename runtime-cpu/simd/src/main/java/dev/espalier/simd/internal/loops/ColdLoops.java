package dev.espalier.simd.internal.loops;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;

/**
 * Does a JVM's first work one number at a time, to the same bits as the vector loops that then take
 * over. Until the JIT has compiled those they are many times slower, and a short command has ended
 * by then.
 */
final class ColdLoops implements Loops {
  /** An element of a loop takes about as long as so many multiply-adds of a product. */
  private static final int ELEMENT_COST = 50;

  private final Loops vectors;
  private final Loops plain = new PlainLoops();
  private final Tiles tiles;

  /** Threads may race on this, since either way gives the same result. */
  private long elementsLeft;

  /** Products and other loops are each done so for the time of so many multiply-adds. */
  ColdLoops(Loops vectors, long multiplyAdds) {
    this.vectors = vectors;
    tiles = new ColdTiles(vectors.tiles(), multiplyAdds);
    elementsLeft = multiplyAdds / ELEMENT_COST;
  }

  @Override
  public int lanes() {
    return vectors.lanes();
  }

  @Override
  public Tiles tiles() {
    return tiles;
  }

  @Override
  public Loop of(Elementwise function) {
    Loop hot = vectors.of(function);
    return switch (function) {
      case NEGATE, ABS, SQRT, ADD, SUBTRACT, MULTIPLY, DIVIDE, MAX, GREATER, KEEP ->
          either(plain.of(function), hot);
      case SIGMOID -> either(ScalarExponentials::sigmoid, hot);
      case TANH -> either(ScalarExponentials::tanh, hot);
      case EXP -> either(ScalarExponentials::exp, hot);
      default -> hot;
    };
  }

  @Override
  public Loop spread() {
    return either(plain.spread(), vectors.spread());
  }

  @Override
  public Loop of(Reduction reduction) {
    return vectors.of(reduction);
  }

  @Override
  public Loop repeat(int times, int run) {
    return vectors.repeat(times, run);
  }

  @Override
  public Loop fold(int times, int run) {
    return vectors.fold(times, run);
  }

  @Override
  public Loop scan(boolean reversed) {
    return vectors.scan(reversed);
  }

  @Override
  public void accumulate(float[] a, int i, float[] c, int k, int n) {
    (isCold(n) ? plain : vectors).accumulate(a, i, c, k, n);
  }

  @Override
  public void accumulate(float weight, float[] a, int i, float[] c, int k, int n) {
    vectors.accumulate(weight, a, i, c, k, n);
  }

  @Override
  public float dot(float[] a, int i, float[] b, int j, int n, float[] lanes) {
    return vectors.dot(a, i, b, j, n, lanes);
  }

  @Override
  public void raise(float[] a, int i, float[] c, int k, int n) {
    (isCold(n) ? plain : vectors).raise(a, i, c, k, n);
  }

  @Override
  public void flush(float[] c, int k, int n) {
    (isCold(n) ? plain : vectors).flush(c, k, n);
  }

  @Override
  public void mask(float[] c, int k, int first, int n, int seed, int threshold, float kept) {
    vectors.mask(c, k, first, n, seed, threshold, kept);
  }

  private Loop either(Loop cold, Loop hot) {
    if (elementsLeft <= 0) {
      return hot;
    }
    int lanes = lanes();
    return (a, i, b, j, c, k, n) -> {
      if (isCold(n)) {
        // The caller may read the whole of the last vector, as after a spread.
        cold.run(a, i, b, j, c, k, (n + lanes - 1) / lanes * lanes);
      } else {
        hot.run(a, i, b, j, c, k, n);
      }
    };
  }

  private boolean isCold(int elements) {
    if (elementsLeft <= 0) {
      return false;
    }
    elementsLeft -= elements;
    return true;
  }
}
