package dev.espalier.cli.internal.commands;

import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.report.Summaries;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.cli.internal.training.Trial;
import dev.espalier.core.Training;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Trains a task's baseline quietly, after the models that were asked for are safe. */
record Baseline(Experiment experiment, Console console) {
  /** Says its scores on standard error, so that standard output stays the model's alone. */
  void showBeside(Training training, Trial trial) {
    if (!trial.wasFinished()) {
      train(training, trial, false).ifPresent(this::show);
    }
  }

  /** For the table of a comparison, unless it is among the models. */
  Optional<Arm> besideAll(Map<String, Training> runs, List<Arm> arms) {
    if (arms.isEmpty() || runs.values().stream().anyMatch(Training::isBaseline)) {
      return Optional.empty();
    }
    return train(Objects.requireNonNull(runs.get(arms.get(0).name())), arms.get(0).first(), true);
  }

  void show(Arm baseline) {
    Summaries.lines(baseline)
        .forEach(
            line ->
                console
                    .err()
                    .println(
                        "baseline " + baseline.name() + ": " + line.replaceFirst("  runs 1$", "")));
  }

  /**
   * Trains it as often as the other model.
   *
   * @param timed whether its size and speed are wanted too
   */
  private Optional<Arm> train(Training other, Trial result, boolean timed) {
    Optional<Training> baseline =
        result.info().scores().isEmpty() ? Optional.empty() : experiment.baseline(other);
    if (baseline.isEmpty()) {
      return Optional.empty();
    }
    // Only a test set or a fold would show what a second training gains.
    if (result.info().scores().keySet().equals(Set.of("dev"))) {
      baseline.get().set("train.refit", false);
    }
    List<Trial> trials = new ArrayList<>();
    for (Training run : experiment.repetition().runs(baseline.get())) {
      trials.add(Trial.quietly(run, timed));
    }
    return Optional.of(new Arm(trials.get(0).info().model(), trials));
  }
}
