package dev.espalier.core.internal.inference;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.data.Batcher;
import dev.espalier.core.internal.data.Corpus;
import dev.espalier.core.internal.engine.run.Tally;
import dev.espalier.core.internal.model.ModelInstance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One scoring of a data set: the task's metrics, then the ratios that the model tallied. */
public final class Evaluation<E> {
  private final ModelInstance<E> instance;
  private final Scorer<E> scorer;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private boolean empty = true;

  public Evaluation(ModelInstance<E> instance, Scorer<E> scorer) {
    this.instance = instance;
    this.scorer = scorer;
  }

  public static <E> Scores of(ModelInstance<E> instance, Source source) {
    return over(instance, source).scores().orElseThrow();
  }

  /** Refuses a source that has no examples. */
  public static <E> Evaluation<E> over(ModelInstance<E> instance, Source source) {
    try (Stream<E> examples = instance.task().read(source, Task.Purpose.LABELLED)) {
      Evaluation<E> evaluation = over(instance, examples);
      if (evaluation.empty) {
        throw Corpus.empty(source);
      }
      return evaluation;
    }
  }

  /** Gives no scores if there are no examples. */
  public static <E> Optional<Scores> of(ModelInstance<E> instance, Stream<E> examples) {
    return over(instance, examples).scores();
  }

  public static <E> Evaluation<E> over(ModelInstance<E> instance, Stream<E> examples) {
    Evaluation<E> evaluation =
        new Evaluation<>(instance, instance.infer(instance.network()::scorer));
    Batcher<E> batcher = new Batcher<>(instance.options().batch(), evaluation::add);
    examples.forEachOrdered(batcher::add);
    batcher.flush();
    return evaluation;
  }

  public void add(List<E> batch) {
    empty = false;
    tallying(
        () -> {
          scorer.add(batch);
          return batch;
        });
  }

  public Optional<Scores> scores() {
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

  public List<Exhibit> exhibits() {
    return scorer.exhibits();
  }

  /**
   * Gives the model what its task has tuned on these examples, and returns whether there is any.
   */
  public boolean tune() {
    Map<Tensor, double[]> tuned = empty ? Map.of() : instance.infer(scorer::tuned);
    instance.assign(tuned);
    return !tuned.isEmpty();
  }

  private <T> T tallying(Supplier<T> computation) {
    return instance.inPass(
        pass -> {
          T result = computation.get();
          pass.tallies().forEach((name, tally) -> tallies.merge(name, tally, Tally::plus));
          return result;
        });
  }
}
