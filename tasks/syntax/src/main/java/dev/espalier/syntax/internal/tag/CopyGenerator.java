package dev.espalier.syntax.internal.tag;

import dev.espalier.api.Component;
import dev.espalier.api.Option;
import dev.espalier.api.task.Generator;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The copy problem (Arjovsky, Shah and Bengio 2016): read some digits, wait, and at a signal give
 * them back in order. Each digit to give back is a span of one token, so the recall of {@code tag}
 * is the share of them that are right.
 */
public final class CopyGenerator implements Generator {
  record Options(
      @Option(value = "20000", min = 1, max = 1e7, help = "How many to write.") int sequences,
      @Option(
              value = "100",
              min = 1,
              max = 10000,
              help = "Steps from the last digit to the signal.")
          int gap,
      @Option(value = "10", min = 1, max = 10000, help = "Digits to copy, each from 0 to 7.")
          int digits) {
    Options {
      if ((long) sequences * (gap + 2L * digits) > MOST_TOKENS) {
        throw new IllegalArgumentException(
            "they come to more than " + MOST_TOKENS + " tokens; ask for fewer sequences");
      }
    }
  }

  private static final int MOST_TOKENS = 100_000_000;
  private static final int ALPHABET = 8;
  private static final String BLANK = "-";
  private static final String SIGNAL = ":";

  private final Options options;

  @Inject
  CopyGenerator(Options options) {
    this.options = options;
  }

  public static Component component() {
    return Component.of(
            "copy", CopyGenerator.class, "Digits to repeat after a long gap, for the task tag.")
        .withOptions(Options.class);
  }

  @Override
  public String generate(RandomGenerator random) {
    String waiting = (BLANK + " O\n").repeat(options.gap() - 1) + SIGNAL + " O\n";
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < options.sequences(); i++) {
      int[] digits =
          IntStream.generate(() -> random.nextInt(ALPHABET)).limit(options.digits()).toArray();
      Arrays.stream(digits).forEach(digit -> text.append(digit).append(" O\n"));
      text.append(waiting);
      Arrays.stream(digits).forEach(digit -> text.append(BLANK + " S-").append(digit).append('\n'));
      text.append('\n');
    }
    return text.toString();
  }
}
