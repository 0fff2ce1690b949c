package dev.espalier.core;

import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.core.engine.Engine;
import dev.espalier.core.engine.Pass;
import dev.espalier.core.engine.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One scoring of a data set: the task's metrics, then the ratios that the model tallied. */
final class Evaluation<E> {
  private final Engine engine;
  private final Scorer<E> scorer;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private boolean empty = true;

  Evaluation(Engine engine, Scorer<E> scorer) {
    this.engine = engine;
    this.scorer = scorer;
  }

  void add(List<E> batch) {
    empty = false;
    try (Pass pass = engine.inference()) {
      scorer.add(batch);
      collect(pass);
    }
  }

  Optional<Scores> scores() {
    if (empty) {
      return Optional.empty();
    }
    Scores own;
    try (Pass pass = engine.inference()) {
      own = scorer.scores();
      collect(pass);
    }
    List<Scores.Metric> metrics = new ArrayList<>(own.metrics());
    metrics.forEach(metric -> tallies.remove(metric.name()));
    tallies.forEach(
        (name, tally) -> {
          if (tally.denominator() != 0) {
            metrics.add(new Scores.Metric(name, tally.numerator() / tally.denominator(), true));
          }
        });
    return Optional.of(new Scores(own.count(), metrics));
  }

  private void collect(Pass pass) {
    pass.tallies().forEach((name, tally) -> tallies.merge(name, tally, Tally::plus));
  }
}
