package dev.espalier.cli.internal.commands;

import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.report.Summaries;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.Training;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code train} with several runs, or with its scores in JSON. */
record RepeatedTraining(Experiment experiment, Console console, boolean json) {
  private static final String HOW_TO_RESUME = "repeat the command with --resume to go on";

  boolean isAskedFor() {
    return json || experiment.repetition().count() > 1;
  }

  void run(String model, Training training, Optional<Path> target) {
    Repetition repetition = experiment.repetition();
    if (repetition.count() > 1) {
      experiment.requireRereadable();
    }
    String ifStopped = target.isPresent() ? HOW_TO_RESUME : Experiment.NOTHING_KEPT;
    Contest contest = new Contest(repetition, console, experiment.reported(), ifStopped);
    List<Arm> arms = contest.run(Map.of(model, training), target.isPresent());
    DivergenceException failure = contest.failures().get(model);
    if (failure != null) {
      throw failure;
    }
    target.ifPresent(file -> console.err().println("kept " + file + repetition.kept()));
    console.summary(json ? List.of(Summaries.json(arms)) : Summaries.lines(arms.get(0)));
    experiment.report(arms);
    new Baseline(experiment, console).showBeside(training, arms.get(0).first());
  }
}
