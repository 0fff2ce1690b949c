package dev.espalier.cli.internal.console;

import dev.espalier.api.task.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The metrics that a task gives for simple ways to forecast, such as {@code last_value_mse} beside
 * {@code mse}.
 */
public final class NaiveScores {
  private static final List<String> WAYS =
      List.of("last_value", "seasonal_naive", "linear", "running_mean");

  private NaiveScores() {}

  /** Of each simple way, only the deciding metric is worth a place in a line or a table. */
  public static boolean isShown(String metric, String deciding) {
    return WAYS.stream()
        .noneMatch(way -> metric.startsWith(way + "_") && !metric.equals(way + "_" + deciding));
  }

  /** Says which of them beat the model, if any do. */
  public static Optional<String> verdict(Scores scores) {
    Scores.Metric own = scores.main();
    List<String> winners = new ArrayList<>();
    for (String way : WAYS) {
      scores.metrics().stream()
          .filter(other -> other.name().equals(way + "_" + own.name()) && other.beats(own))
          .forEach(
              other ->
                  winners.add(way.replace('_', ' ') + " (" + Text.number(other.value()) + ")"));
    }
    return winners.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "the model's "
                + own.name()
                + " of "
                + Text.number(own.value())
                + " loses to the baseline "
                + String.join(" and ", winners));
  }
}
