package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Scores;
import dev.espalier.cli.internal.console.NaiveScores;
import dev.espalier.cli.internal.console.Text;
import java.util.List;
import org.junit.jupiter.api.Test;

class NaiveScoresTest {
  private static Scores scores(double own) {
    return new Scores(
        1,
        List.of(
            new Scores.Metric("mse", own, false),
            new Scores.Metric("last_value_mse", 2, false),
            new Scores.Metric("last_value_mae", 1, false),
            new Scores.Metric("linear_mse", 4, false)));
  }

  @Test
  void aLossToABaselineIsSaid() {
    assertThat(NaiveScores.verdict(scores(3)))
        .contains("the model's mse of 3.0000 loses to the baseline last value (2.0000)");
    assertThat(NaiveScores.verdict(scores(2))).isEmpty();
  }

  @Test
  void aLineHasOneFigureForEachBaseline() {
    assertThat(Text.scores(scores(3)))
        .isEqualTo("mse 3.0000  last_value_mse 2.0000  linear_mse 4.0000  count 1");
  }
}
