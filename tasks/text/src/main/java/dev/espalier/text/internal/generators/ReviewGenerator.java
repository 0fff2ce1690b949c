package dev.espalier.text.internal.generators;

import dev.espalier.api.task.Generator;
import jakarta.inject.Inject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * Reviews with one kind clause and one unkind. The clause after "but", or the one without
 * "although", gives the verdict, so counting words does no better than chance.
 */
public final class ReviewGenerator implements Generator {
  private static final int REVIEWS = 2000;
  private static final List<String> SUBJECTS =
      List.of("plot", "acting", "music", "ending", "script", "cast", "pace", "dialogue");
  private static final List<String> PRAISE =
      List.of("good", "great", "superb", "clever", "moving", "fresh");
  private static final List<String> BLAME =
      List.of("bad", "dull", "awful", "clumsy", "weak", "stale");

  @Inject
  ReviewGenerator() {}

  @Override
  public String generate(RandomGenerator random) {
    // A set, so that no held-out review is also trained on.
    Set<String> rows = new LinkedHashSet<>();
    while (rows.size() < REVIEWS) {
      boolean positive = random.nextBoolean();
      String verdict = clause(positive, random);
      String aside = clause(!positive, random);
      String review =
          switch (random.nextInt(3)) {
            case 0 -> aside + ", but " + verdict;
            case 1 -> verdict + ", although " + aside;
            default -> "although " + aside + ", " + verdict;
          };
      rows.add((positive ? "positive" : "negative") + "\t" + review + "\n");
    }
    return "label\ttext\n" + String.join("", rows);
  }

  private static String clause(boolean kind, RandomGenerator random) {
    return "the " + pick(SUBJECTS, random) + " is " + pick(kind ? PRAISE : BLAME, random);
  }

  private static String pick(List<String> words, RandomGenerator random) {
    return words.get(random.nextInt(words.size()));
  }
}
