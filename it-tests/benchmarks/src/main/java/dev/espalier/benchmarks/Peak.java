package dev.espalier.benchmarks;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** How many operations a second all cores can do, on multiply-adds that never leave registers. */
final class Peak {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  /** More than the processor can have under way at once. */
  private static final int SUMS = 12;

  private static final int TURNS = 2000;

  private Peak() {}

  static double gigaflops(long millis) {
    return IntStream.range(0, Side.ALL.count())
        .parallel()
        .mapToDouble(core -> ofOneCore(millis))
        .sum();
  }

  private static double ofOneCore(long millis) {
    float[] memory = new float[(SUMS + 1) * FLOATS.length()];
    long start = System.nanoTime();
    long calls = 0;
    for (; System.nanoTime() - start < millis * 1_000_000; calls++) {
      multiplyAdd(memory);
    }
    return 2.0 * SUMS * FLOATS.length() * TURNS * calls / (System.nanoTime() - start);
  }

  private static void multiplyAdd(float[] memory) {
    int lanes = FLOATS.length();
    FloatVector x = FloatVector.fromArray(FLOATS, memory, SUMS * lanes);
    FloatVector s0 = FloatVector.fromArray(FLOATS, memory, 0);
    FloatVector s1 = FloatVector.fromArray(FLOATS, memory, lanes);
    FloatVector s2 = FloatVector.fromArray(FLOATS, memory, 2 * lanes);
    FloatVector s3 = FloatVector.fromArray(FLOATS, memory, 3 * lanes);
    FloatVector s4 = FloatVector.fromArray(FLOATS, memory, 4 * lanes);
    FloatVector s5 = FloatVector.fromArray(FLOATS, memory, 5 * lanes);
    FloatVector s6 = FloatVector.fromArray(FLOATS, memory, 6 * lanes);
    FloatVector s7 = FloatVector.fromArray(FLOATS, memory, 7 * lanes);
    FloatVector s8 = FloatVector.fromArray(FLOATS, memory, 8 * lanes);
    FloatVector s9 = FloatVector.fromArray(FLOATS, memory, 9 * lanes);
    FloatVector s10 = FloatVector.fromArray(FLOATS, memory, 10 * lanes);
    FloatVector s11 = FloatVector.fromArray(FLOATS, memory, 11 * lanes);
    for (int turn = 0; turn < TURNS; turn++) {
      s0 = x.fma(x, s0);
      s1 = x.fma(x, s1);
      s2 = x.fma(x, s2);
      s3 = x.fma(x, s3);
      s4 = x.fma(x, s4);
      s5 = x.fma(x, s5);
      s6 = x.fma(x, s6);
      s7 = x.fma(x, s7);
      s8 = x.fma(x, s8);
      s9 = x.fma(x, s9);
      s10 = x.fma(x, s10);
      s11 = x.fma(x, s11);
    }
    s0.intoArray(memory, 0);
    s1.intoArray(memory, lanes);
    s2.intoArray(memory, 2 * lanes);
    s3.intoArray(memory, 3 * lanes);
    s4.intoArray(memory, 4 * lanes);
    s5.intoArray(memory, 5 * lanes);
    s6.intoArray(memory, 6 * lanes);
    s7.intoArray(memory, 7 * lanes);
    s8.intoArray(memory, 8 * lanes);
    s9.intoArray(memory, 9 * lanes);
    s10.intoArray(memory, 10 * lanes);
    s11.intoArray(memory, 11 * lanes);
  }
}
