package dev.espalier.anomaly;

import dev.espalier.anomaly.ScoringNetwork.Detection;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.toolkit.scoring.Tally;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Gathers the scores of one data set into metrics and plots. */
final class DetectionTally implements Tally<Example, Detection> {
  private final String title;
  private final Objective objective;
  private final DoubleSupplier penalty;
  private final Timeline timeline;
  private final Roc roc = new Roc();
  private final Events events = new Events();
  private final Map<Label, DoubleSummaryStatistics> slacks = new EnumMap<>(Label.class);
  private long count;
  private long flagged;

  /** The {@code penalty} is the detector's, which is computed only when scores are asked for. */
  DetectionTally(String title, Objective objective, DoubleSupplier penalty, Timeline timeline) {
    this.title = title;
    this.objective = objective;
    this.penalty = penalty;
    this.timeline = timeline;
  }

  @Override
  public void add(Example example, Detection detection) {
    double score = detection.score();
    count++;
    flagged += score > 0 ? 1 : 0;
    slacks
        .computeIfAbsent(objective.visible(example.label()), label -> new DoubleSummaryStatistics())
        .accept(detection.slack());
    roc.add(example.label(), score);
    timeline.add(example, score);
    events.add(example.row(), detection);
  }

  /** Without labels of both kinds, the objective comes first and picks the epoch. */
  @Override
  public Scores scores() {
    List<Scores.Metric> metrics = new ArrayList<>();
    if (roc.hasBothKinds()) {
      metrics.add(new Scores.Metric("auc", roc.area(), true));
      metrics.add(new Scores.Metric("precision", roc.precision(), true));
      metrics.add(new Scores.Metric("recall", roc.recall(), true));
      metrics.add(new Scores.Metric("f1", roc.f1(), true));
    } else if (objective.useLabels()) {
      // A part of that objective would favour an epoch that flags nothing. This keeps the last.
      metrics.add(new Scores.Metric("auc", Double.NaN, true));
    }
    double cost =
        slacks.entrySet().stream()
            .mapToDouble(group -> objective.cost(group.getKey()) * group.getValue().getAverage())
            .sum();
    metrics.add(new Scores.Metric("objective", penalty.getAsDouble() + cost, false));
    metrics.add(new Scores.Metric("flagged", (double) flagged / count, false));
    roc.falseAlarms()
        .ifPresent(rate -> metrics.add(new Scores.Metric("false_alarms", rate, false)));
    metrics.add(new Scores.Metric("events", (double) events.count(), false));
    return new Scores(count, metrics);
  }

  @Override
  public List<Exhibit> exhibits() {
    List<Exhibit> exhibits = new ArrayList<>(timeline.plots(title));
    if (events.count() > 0) {
      exhibits.add(events.listing(title));
    }
    if (roc.hasBothKinds()) {
      exhibits.add(roc.plot(title));
    }
    return exhibits;
  }
}
