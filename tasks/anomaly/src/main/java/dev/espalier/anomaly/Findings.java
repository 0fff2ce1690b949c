package dev.espalier.anomaly;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Gathers the scores of one data set into metrics and plots. */
final class Findings {
  private final Regime regime;
  private final Timeline timeline;
  private final Roc roc = new Roc();
  private final Map<Label, DoubleSummaryStatistics> slacks = new EnumMap<>(Label.class);
  private long count;
  private long flagged;

  Findings(Regime regime, Timeline timeline) {
    this.regime = regime;
    this.timeline = timeline;
  }

  /** A positive score is a flag. */
  void add(Example example, double score, double slack) {
    count++;
    flagged += score > 0 ? 1 : 0;
    slacks
        .computeIfAbsent(regime.visible(example.label()), label -> new DoubleSummaryStatistics())
        .accept(slack);
    roc.add(example.label(), score);
    timeline.add(example, score);
  }

  /** Without labels of both kinds, the objective comes first and picks the epoch. */
  Scores scores(double penalty) {
    List<Scores.Metric> metrics = new ArrayList<>();
    if (roc.hasBothKinds()) {
      metrics.add(new Scores.Metric("auc", roc.area(), true));
      metrics.add(new Scores.Metric("precision", roc.precision(), true));
      metrics.add(new Scores.Metric("recall", roc.recall(), true));
    } else if (regime.useLabels()) {
      // A part of that objective would favour an epoch that flags nothing. This keeps the last.
      metrics.add(new Scores.Metric("auc", Double.NaN, true));
    }
    double cost =
        slacks.entrySet().stream()
            .mapToDouble(group -> regime.cost(group.getKey()) * group.getValue().getAverage())
            .sum();
    metrics.add(new Scores.Metric("objective", penalty + cost, false));
    metrics.add(new Scores.Metric("flagged", (double) flagged / count, false));
    return new Scores(count, metrics);
  }

  List<Exhibit> exhibits(String title) {
    List<Exhibit> exhibits = new ArrayList<>(timeline.plots(title));
    if (roc.hasBothKinds()) {
      exhibits.add(roc.plot(title));
    }
    return exhibits;
  }
}
