package dev.espalier.cli.internal.commands;

import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.cli.internal.training.Trial;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.Training;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Trains the arms of an experiment, each once for every seed or fold. */
final class Contest {
  private final Repetition repetition;
  private final Console console;
  private final boolean reviewed;
  private final String ifStopped;
  private final Map<String, DivergenceException> failures = new LinkedHashMap<>();

  /** A user who stops it is told {@code ifStopped}. */
  Contest(Repetition repetition, Console console, boolean reviewed, String ifStopped) {
    this.repetition = repetition;
    this.console = console;
    this.reviewed = reviewed;
    this.ifStopped = ifStopped;
  }

  /**
   * Returns the arms of which no run diverged. They take turns, so that a machine whose speed
   * drifts favours none.
   *
   * @param kept whether their models are saved, for which folds need one more run
   */
  List<Arm> run(Map<String, Training> arms, boolean kept) {
    Map<String, List<Training>> runs = new LinkedHashMap<>();
    arms.forEach((name, training) -> runs.put(name, repetition.runs(training)));
    Map<String, List<Trial>> trials = new LinkedHashMap<>();
    for (int i = 0; i < repetition.count(); i++) {
      for (Map.Entry<String, List<Training>> arm : runs.entrySet()) {
        List<Trial> own = trials.computeIfAbsent(arm.getKey(), name -> new ArrayList<>());
        attempt(arm.getKey(), repetition.name(i), arm.getValue().get(i)).ifPresent(own::add);
      }
    }
    if (kept && repetition.folds()) {
      arms.forEach((name, training) -> attempt(name, "all the folds", training));
    }
    return trials.entrySet().stream()
        .filter(arm -> !failures.containsKey(arm.getKey()))
        .map(arm -> new Arm(arm.getKey(), arm.getValue()))
        .toList();
  }

  /** Why each of the other arms was given up. */
  Map<String, DivergenceException> failures() {
    return Collections.unmodifiableMap(failures);
  }

  private Optional<Trial> attempt(String arm, String run, Training training) {
    if (failures.containsKey(arm)) {
      return Optional.empty();
    }
    if (repetition.count() > 1) {
      console.err().println(arm + ", " + run);
    }
    try {
      return Optional.of(Trial.run(training, console, reviewed, ifStopped));
    } catch (DivergenceException e) {
      failures.put(arm, e);
      return Optional.empty();
    }
  }
}
