package dev.espalier.cli.internal.report;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.cli.internal.training.Trial;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table of a comparison: scores, size and speed, with the best model on the dev data first. */
public final class Standings {
  private static final String NONE = "-";

  private Standings() {}

  public static Exhibit.Listing of(List<Trial> trials) {
    List<Trial> ranked = ranked(trials);
    Map<String, Function<Trial, String>> columns = new LinkedHashMap<>();
    columns.put("model", trial -> trial.info().model());
    ranked
        .get(0)
        .info()
        .scores()
        .forEach(
            (set, scores) -> {
              // Only some models tally a metric, and those have no column.
              for (Scores.Metric metric : scores.metrics()) {
                if (trials.stream().allMatch(trial -> value(trial, set, metric).isPresent())) {
                  columns.put(
                      set + " " + metric.name(),
                      trial -> Text.number(value(trial, set, metric).orElseThrow()));
                }
              }
            });
    columns.put("hidden", Standings::hidden);
    columns.put("parameters", trial -> Text.format("%,d", trial.info().parameters()));
    columns.put("training", trial -> trial.took().map(Text::time).orElse(NONE));
    columns.put(
        "predictions/s",
        trial -> trial.review().map(review -> Text.format("%,.0f", review.speed())).orElse(NONE));
    return new Exhibit.Listing(
        "Scores",
        List.copyOf(columns.keySet()),
        ranked.stream()
            .map(trial -> columns.values().stream().map(cell -> cell.apply(trial)).toList())
            .toList());
  }

  /** Without dev data the order stays, since a test set should not choose a model. */
  static List<Trial> ranked(List<Trial> trials) {
    return trials.stream().sorted(Comparator.comparingDouble(Standings::devError)).toList();
  }

  private static double devError(Trial trial) {
    Scores dev = trial.info().scores().get("dev");
    if (dev == null) {
      return 0;
    }
    return dev.main().higherIsBetter() ? -dev.main().value() : dev.main().value();
  }

  private static Optional<Double> value(Trial trial, String set, Scores.Metric like) {
    return Stream.ofNullable(trial.info().scores().get(set))
        .flatMap(scores -> scores.metrics().stream())
        .filter(metric -> metric.name().equals(like.name()))
        .map(Scores.Metric::value)
        .findFirst();
  }

  private static String hidden(Trial trial) {
    return trial
        .info()
        .options()
        .getOrDefault(trial.info().task(), Map.of())
        .getOrDefault("hidden", NONE);
  }
}
