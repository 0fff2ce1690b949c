package dev.espalier.cli.internal.report;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.cli.internal.training.Trial;
import dev.espalier.core.TrainingListener.Epoch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Plots the training loss and the dev score of each model. */
final class LearningCurves {
  private LearningCurves() {}

  static List<Exhibit> of(List<Trial> trials) {
    Map<String, List<Epoch>> runs = new LinkedHashMap<>();
    for (Trial trial : trials) {
      String model = trial.info().model();
      trial
          .epochs()
          .forEach(
              (stage, epochs) ->
                  runs.put(stage.equals(model) ? model : stage + " for " + model, epochs));
    }
    // Training again on all the examples has no dev score to set beside the first time.
    Scores dev = trials.get(0).info().scores().get("dev");
    runs.values()
        .removeIf(run -> dev != null && run.stream().anyMatch(epoch -> epoch.dev().isEmpty()));
    // A resumed run may have had no epoch left.
    runs.values().removeIf(List::isEmpty);
    if (runs.isEmpty()) {
      return List.of();
    }
    List<Exhibit> plots = new ArrayList<>();
    plots.add(
        new Exhibit.Plot(
            "Training loss",
            "epoch",
            "loss",
            curves(runs, LearningCurves::passes, epoch -> epoch.last().loss())));
    if (dev != null) {
      String metric = dev.main().name();
      Function<Epoch, Double> score = epoch -> epoch.dev().orElseThrow().main().value();
      plots.add(
          new Exhibit.Plot(
              "Dev " + metric, "epoch", metric, curves(runs, LearningCurves::passes, score)));
      if (trials.size() > 1) {
        plots.add(
            new Exhibit.Plot(
                "Dev " + metric + " by time",
                "seconds",
                metric,
                curves(runs, LearningCurves::seconds, score)));
      }
    }
    return plots;
  }

  private static List<Exhibit.Curve> curves(
      Map<String, List<Epoch>> runs,
      Function<List<Epoch>, List<Double>> x,
      Function<Epoch, Double> y) {
    return runs.entrySet().stream()
        .map(
            run ->
                new Exhibit.Curve(
                    run.getKey(), x.apply(run.getValue()), run.getValue().stream().map(y).toList()))
        .toList();
  }

  /** A time limit may end the last epoch early. */
  private static List<Double> passes(List<Epoch> epochs) {
    return epochs.stream()
        .map(Epoch::last)
        .map(last -> last.epoch() - 1 + (double) last.step() / last.steps())
        .toList();
  }

  private static List<Double> seconds(List<Epoch> epochs) {
    List<Double> ends = new ArrayList<>();
    Duration total = Duration.ZERO;
    for (Epoch epoch : epochs) {
      total = total.plus(epoch.took());
      ends.add(total.toNanos() / 1e9);
    }
    return ends;
  }
}
