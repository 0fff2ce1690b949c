package dev.espalier.series;

import dev.espalier.api.Option;
import dev.espalier.api.task.Generator;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The addition problem, as in section 3.0.2 of Miceli Barone's "Low-rank passthrough neural
 * networks". Always answering 1 has a mean squared error of 1/6.
 */
final class AdditionGenerator implements Generator {
  private static final int DECIMALS = 3;
  private static final int ONE = 1000;
  private static final long MOST_ROWS = 50_000_000;

  record Options(
      @Option(value = "50", min = 2, max = 100_000, help = "Steps in each sequence.") int steps,
      @Option(value = "4000", min = 1, help = "How many sequences to write.") int sequences) {
    Options {
      if ((long) steps * sequences > MOST_ROWS) {
        throw new IllegalArgumentException("steps × sequences may be " + MOST_ROWS + " at most");
      }
    }
  }

  private final Options options;

  @Inject
  AdditionGenerator(Options options) {
    this.options = options;
  }

  @Override
  public String generate(RandomGenerator random) {
    List<String> spelled = IntStream.rangeClosed(0, 2 * ONE).mapToObj(this::spell).toList();
    int steps = options.steps();
    StringBuilder table = new StringBuilder("id,value,marked,sum\n");
    for (int id = 1; id <= options.sequences(); id++) {
      int first = random.nextInt(steps / 2);
      int second = random.nextInt(steps / 2, steps);
      int sum = 0;
      for (int step = 0; step < steps; step++) {
        int value = random.nextInt(ONE + 1);
        int marked = step == first || step == second ? 1 : 0;
        sum += marked * value;
        table.append(id).append(',').append(spelled.get(value)).append(',').append(marked);
        table.append(',').append(step == steps - 1 ? spelled.get(sum) : "").append('\n');
      }
    }
    return table.toString();
  }

  private String spell(int thousandths) {
    return BigDecimal.valueOf(thousandths, DECIMALS).toPlainString();
  }
}
