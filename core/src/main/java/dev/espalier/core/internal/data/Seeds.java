package dev.espalier.core.internal.data;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Gives every use of chance a stream of its own, so that none depends on what ran before it. */
public final class Seeds {
  private Seeds() {}

  public static long derive(long seed, String purpose, long index) {
    return scramble(scramble(scramble(seed) + purpose.hashCode()) + index);
  }

  public static RandomGenerator random(long seed, String purpose, long index) {
    return new SplittableRandom(derive(seed, purpose, index));
  }

  private static long scramble(long bits) {
    return new SplittableRandom(bits).nextLong();
  }
}
