package dev.espalier.toolkit.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Scores;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MatchCountsTest {
  private final MatchCounts counts = new MatchCounts();

  @Test
  void sumsOverItemsAndNotOverExamples() {
    counts.add(Set.of("a", "b", "c"), Set.of("a", "b"));
    counts.add(Set.of("d"), Set.of());
    counts.add(true, true);
    counts.add(false, true);
    assertThat(counts.actual()).isEqualTo(5);
    assertThat(counts.metrics())
        .containsExactly(
            new Scores.Metric("f1", 6.0 / 9, true),
            new Scores.Metric("precision", 3.0 / 4, true),
            new Scores.Metric("recall", 3.0 / 5, true));
  }

  @Test
  void nothingScoresZero() {
    assertThat(counts.metrics()).map(Scores.Metric::value).containsExactly(0.0, 0.0, 0.0);
  }
}
