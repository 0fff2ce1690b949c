package dev.espalier.core;

import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.core.internal.engine.Tally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One scoring of a data set: the task's metrics, then the ratios that the model tallied. */
final class Evaluation<E> {
  private final Assembly<E> assembly;
  private final Scorer<E> scorer;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private boolean empty = true;

  Evaluation(Assembly<E> assembly, Scorer<E> scorer) {
    this.assembly = assembly;
    this.scorer = scorer;
  }

  void add(List<E> batch) {
    empty = false;
    tallying(
        () -> {
          scorer.add(batch);
          return batch;
        });
  }

  Optional<Scores> scores() {
    if (empty) {
      return Optional.empty();
    }
    Scores own = tallying(scorer::scores);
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

  private <T> T tallying(Supplier<T> computation) {
    return assembly.inPass(
        pass -> {
          T result = computation.get();
          pass.tallies().forEach((name, tally) -> tallies.merge(name, tally, Tally::plus));
          return result;
        });
  }
}
