package dev.espalier.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Bytes;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file ends in a result or a clear refusal, and never in another exception or a hang. */
class MutatedFilesTest {
  private static final int TRIALS = 80;
  private static final byte[] TELLING = "\n\t ,;\"'()[]{}:-.019eE_#@%\\\0".getBytes(UTF_8);

  @ParameterizedTest
  @MethodSource("dev.espalier.matrix.Readers#names")
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void ofEveryReader(String name, @TempDir Path folder) {
    Readers.Reader reader = new Readers(folder).get(name);
    byte[] seed = reader.seed().get();
    reader.use().accept(seed);
    RandomGenerator random = new SplittableRandom(name.hashCode());
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] mutant = seed;
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        mutant = mutate(mutant, random);
      }
      try {
        refused += reader.attempt(mutant) ? 0 : 1;
      } catch (RuntimeException e) {
        throw new AssertionError(
            "trial " + trial + " threw " + e + " on " + new String(mutant, UTF_8), e);
      }
    }
    assertThat(refused).as("the mutants that were refused").isPositive();
  }

  /** Replaces a few bytes by none, by one, or by a copy of others. */
  private static byte[] mutate(byte[] bytes, RandomGenerator random) {
    int from = random.nextInt(bytes.length + 1);
    int to = Math.min(bytes.length, from + random.nextInt(3));
    int copied = random.nextInt(bytes.length + 1);
    byte[] middle =
        switch (random.nextInt(4)) {
          case 0 -> new byte[0];
          case 1 -> new byte[] {(byte) random.nextInt()};
          case 2 -> new byte[] {TELLING[random.nextInt(TELLING.length)]};
          default -> Arrays.copyOfRange(bytes, copied, Math.min(bytes.length, copied + 12));
        };
    return Bytes.concat(
        Arrays.copyOf(bytes, from), middle, Arrays.copyOfRange(bytes, to, bytes.length));
  }
}
