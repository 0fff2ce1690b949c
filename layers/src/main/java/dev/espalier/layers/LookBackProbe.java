package dev.espalier.layers;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds out whether an encoder looks at earlier tokens, by encoding random ones both as a sequence
 * and one by one. The trials grow with the sequence at hand, so a short one pays little.
 */
final class LookBackProbe {
  /** An encoder that does not look back within so many tokens is taken never to. */
  private static final int LONGEST = 1024;

  private static final double ROUNDING = 1e-5;
  private static final List<String> WORDS = List.of("the", "a", ",", "of", "b", ".", "c");

  private final Encoder encoder;
  private int tried = 1;
  private boolean looksBack;

  LookBackProbe(Encoder encoder) {
    this.encoder = encoder;
  }

  /** Whether it does so in a sequence of this length, whose tokens are like the given ones. */
  boolean looksBackWithin(int length, Sequences like) {
    while (!looksBack && tried < Math.min(length, LONGEST)) {
      looksBack = differs(4 * tried, like);
      tried *= 4;
    }
    return looksBack;
  }

  boolean neverLooksBack() {
    return !looksBack && tried >= LONGEST;
  }

  private boolean differs(int length, Sequences like) {
    int width = like.tokens().columns();
    double[] noise = new SplittableRandom(length).doubles((long) length * width, -1, 1).toArray();
    Tensor tokens = like.tokens().scope().constant(length, width, noise);
    List<String> words =
        IntStream.range(0, like.words().isEmpty() ? 0 : length)
            .mapToObj(row -> WORDS.get(row % WORDS.size()))
            .toList();
    Packing singly = Packing.of(IntStream.generate(() -> 1).limit(length).toArray());
    Encoding whole = encoder.encode(new Sequences(tokens, Packing.of(length)).withWords(words));
    Encoding alone = encoder.encode(new Sequences(tokens, singly).withWords(words));
    return !agree(whole.tokens(), alone.tokens())
        || !agree(whole.summary(), alone.summary().rows(length - 1, length));
  }

  private static boolean agree(Tensor first, Tensor second) {
    double[] a = first.values();
    double[] b = second.values();
    return IntStream.range(0, a.length)
        .allMatch(i -> Math.abs(a[i] - b[i]) <= ROUNDING * (1 + Math.abs(a[i])));
  }
}
