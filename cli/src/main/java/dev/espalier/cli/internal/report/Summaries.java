package dev.espalier.cli.internal.report;

import dev.espalier.cli.internal.console.NaiveScores;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.core.RepeatedScores;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The scores of repeated runs, in words and in JSON. */
public final class Summaries {
  private Summaries() {}

  /** A line for each set of data. */
  public static List<String> lines(Arm arm) {
    List<String> lines = new ArrayList<>();
    for (String data : arm.first().info().scores().keySet()) {
      StringBuilder line = new StringBuilder(data);
      List<String> metrics = List.copyOf(arm.scores().metrics(data));
      for (String metric : metrics) {
        if (NaiveScores.isShown(metric, metrics.get(0))) {
          line.append("  ").append(metric).append(' ').append(figure(arm, data, metric));
        }
      }
      lines.add(line + "  runs " + arm.trials().size());
    }
    return lines;
  }

  /** An object for each arm, in which {@code runs} is on the data that it is judged by. */
  public static String json(List<Arm> arms) {
    return Text.json(arms.stream().map(arm -> fields(arm, arms)).toList());
  }

  /** The mean, with the deviation to as many places if there is one. */
  static String figure(Arm arm, String data, String metric) {
    String mean = Text.number(arm.scores().mean(data, metric));
    if (arm.trials().size() == 1) {
      return mean;
    }
    double deviation = arm.scores().deviation(data, metric);
    boolean fourPlaces = mean.matches("-?\\d+\\.\\d{4}");
    return mean + " ± " + (fourPlaces ? Text.format("%.4f", deviation) : Text.number(deviation));
  }

  private static Map<String, Object> fields(Arm arm, List<Arm> all) {
    RepeatedScores scores = arm.scores();
    String data = scores.data().orElse("");
    Map<String, Object> others = new LinkedHashMap<>();
    arm.first().info().scores().keySet().stream()
        .filter(set -> !set.equals(data))
        .forEach(set -> others.put(set, runs(scores, set)));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("model", arm.name());
    fields.put("runs", runs(scores, data));
    fields.put("data", data);
    fields.put("mean", byMetric(scores, data, metric -> scores.mean(data, metric)));
    fields.put("deviation", byMetric(scores, data, metric -> scores.deviation(data, metric)));
    fields.put("other_data", others);
    fields.put("parameters", arm.first().info().parameters());
    arm.took().ifPresent(time -> fields.put("seconds", time.toMillis() / 1000.0));
    if (all.size() > 1 && arm.trials().size() > 1) {
      fields.put("within_noise_of", Noise.alike(arm, all));
    }
    return fields;
  }

  private static List<Map<String, Double>> runs(RepeatedScores scores, String data) {
    return scores.runs().stream()
        .map(
            run ->
                byMetric(
                    scores,
                    data,
                    metric -> Objects.requireNonNull(run.scores().get(data)).get(metric)))
        .toList();
  }

  private static Map<String, Double> byMetric(
      RepeatedScores scores, String data, ToDoubleFunction<String> value) {
    Map<String, Double> values = new LinkedHashMap<>();
    scores.metrics(data).forEach(metric -> values.put(metric, value.applyAsDouble(metric)));
    return values;
  }
}
