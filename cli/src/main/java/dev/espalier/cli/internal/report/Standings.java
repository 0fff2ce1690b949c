package dev.espalier.cli.internal.report;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.cli.internal.console.NaiveScores;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.core.ModelInfo;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table of a comparison: scores, size and speed, with the best model first. */
public final class Standings {
  private static final String NONE = "-";

  /** The data that may rank models, in order of preference. A test set should not choose one. */
  private static final List<String> RANKING = List.of("fold", "dev");

  private Standings() {}

  public static Exhibit.Listing of(List<Arm> arms) {
    return of(arms, Optional.empty());
  }

  /** A baseline, which nobody asked to choose from, comes last whatever its scores. */
  public static Exhibit.Listing of(List<Arm> asked, Optional<Arm> baseline) {
    List<Arm> ranked = Stream.concat(ranked(asked).stream(), baseline.stream()).toList();
    Map<String, Function<Arm, String>> columns = new LinkedHashMap<>();
    columns.put("model", Arm::name);
    for (String data : ranked.get(0).first().info().scores().keySet()) {
      List<String> metrics = List.copyOf(ranked.get(0).scores().metrics(data));
      for (String metric : metrics) {
        // Only some models tally a metric, and those have no column.
        if (NaiveScores.isShown(metric, metrics.get(0))
            && ranked.stream().allMatch(arm -> arm.scores().metrics(data).contains(metric))) {
          columns.put(data + " " + metric, arm -> Summaries.figure(arm, data, metric));
        }
      }
    }
    columns.put("hidden", arm -> asked.contains(arm) ? hidden(arm.first().info()) : NONE);
    columns.put("parameters", arm -> Text.format("%,d", arm.first().info().parameters()));
    columns.put("training", arm -> arm.took().map(Text::time).orElse(NONE));
    columns.put(
        "predictions/s", arm -> arm.speed().map(speed -> Text.format("%,.0f", speed)).orElse(NONE));
    return new Exhibit.Listing(
        "Scores",
        List.copyOf(columns.keySet()),
        ranked.stream()
            .map(arm -> columns.values().stream().map(cell -> cell.apply(arm)).toList())
            .toList());
  }

  /** By the mean over the folds or on the dev data. With neither, the order stays. */
  public static List<Arm> ranked(List<Arm> arms) {
    return arms.stream().sorted(Comparator.comparingDouble(Standings::error)).toList();
  }

  private static double error(Arm arm) {
    for (String data : RANKING) {
      Scores scores = arm.first().info().scores().get(data);
      if (scores != null && arm.scores().metrics(data).contains(scores.main().name())) {
        double mean = arm.scores().mean(data, scores.main().name());
        return scores.main().higherIsBetter() ? -mean : mean;
      }
    }
    return 0;
  }

  private static String hidden(ModelInfo info) {
    return info.options().getOrDefault(info.task(), Map.of()).getOrDefault("hidden", NONE);
  }
}
