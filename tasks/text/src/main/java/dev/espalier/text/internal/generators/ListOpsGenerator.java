package dev.espalier.text.internal.generators;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Option;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Generator;
import dev.espalier.formats.Brackets;
import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * Nested operations on digits, with their trees (Nangia and Bowman, "ListOps: A Diagnostic Dataset
 * for Latent Tree Learning"). {@code [MAX 2 [MIN 4 7 ] 0 ]} is 4.
 */
public final class ListOpsGenerator implements Generator {
  public record Options(
      @Option(value = "20000", min = 1, max = 1e7, help = "How many different ones to write.")
          int expressions,
      @Option(value = "30", min = 7, max = 100000, help = "The most tokens in one.") int longest) {}

  private static final int FEWEST_ARGUMENTS = 2;
  private static final int MOST_ARGUMENTS = 5;
  private static final int DEEPEST = 19;
  private static final double NESTING = 0.25;

  /** Short expressions run out; this many repeats in a row show that they have. */
  private static final int PATIENCE = 10_000;

  enum Operator {
    MAX,
    MIN,
    MED,
    SM;

    int apply(int... digits) {
      int[] sorted = Arrays.stream(digits).sorted().toArray();
      int last = sorted.length - 1;
      return switch (this) {
        case MAX -> sorted[last];
        case MIN -> sorted[0];
        case MED -> (sorted[last / 2] + sorted[(last + 1) / 2]) / 2;
        case SM -> Arrays.stream(sorted).sum() % 10;
      };
    }
  }

  /** A list that is still being written. */
  private record Open(Operator operator, int arguments, List<Integer> values) {}

  private final Options options;

  @Inject
  ListOpsGenerator(Options options) {
    this.options = options;
  }

  @Override
  public String generate(RandomGenerator random) {
    // A set, so that no held-out expression is also trained on.
    Set<String> rows = new LinkedHashSet<>();
    for (int failures = 0; rows.size() < options.expressions(); ) {
      failures = row(random).map(rows::add).orElse(false) ? 0 : failures + 1;
      if (failures > PATIENCE) {
        throw new BadInputException(
            "there are too few expressions so short; raise listops.longest, or ask for fewer");
      }
    }
    return "label\ttext\n" + String.join("", rows);
  }

  /** Gives up on an expression that grows too long. Each list branches to the left. */
  private Optional<String> row(RandomGenerator random) {
    List<String> words = new ArrayList<>();
    Tree.Builder tree = new Tree.Builder();
    Deque<Open> open = new ArrayDeque<>();
    while (words.size() < options.longest()) {
      Open list = open.peek();
      int value;
      if (list != null && list.values().size() == list.arguments()) {
        value = open.pop().operator().apply(list.values().stream().mapToInt(v -> v).toArray());
        words.add("]");
        tree.shift("").reduce(2, "");
      } else if (list == null || (open.size() < DEEPEST && random.nextDouble() < NESTING)) {
        Operator operator = Operator.values()[random.nextInt(Operator.values().length)];
        int arguments = random.nextInt(FEWEST_ARGUMENTS, MOST_ARGUMENTS + 1);
        open.push(new Open(operator, arguments, new ArrayList<>()));
        words.add("[" + operator);
        tree.shift("");
        continue;
      } else {
        value = random.nextInt(10);
        words.add(String.valueOf(value));
        tree.shift("");
      }
      if (open.isEmpty()) {
        return Optional.of(value + "\t" + Brackets.write(words, tree.build()) + "\n");
      }
      open.element().values().add(value);
      tree.reduce(2, "");
    }
    return Optional.empty();
  }
}
