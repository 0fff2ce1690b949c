package dev.espalier.core.internal.training;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scorer;
import dev.espalier.core.Review;
import dev.espalier.core.internal.data.Batcher;
import dev.espalier.core.internal.data.Corpus;
import dev.espalier.core.internal.data.Split;
import dev.espalier.core.internal.inference.Evaluation;
import dev.espalier.core.internal.model.ModelInstance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a {@link Review} from the examples that a run held out. */
final class Reviewer {
  /** The first passes mostly time the JIT compiler. */
  private static final long TIMING_NANOS = Duration.ofSeconds(1).toNanos();

  private static final int MOST_PASSES = 20;

  private Reviewer() {}

  /** Errors are shown on dev data if there is any, so that nobody learns from the test set's. */
  static <E> Optional<Review> review(ModelInstance<E> instance, Split<E> data) {
    return Stream.concat(
            Stream.of(Map.entry(Corpus.DEV, data.dev())), data.tests().entrySet().stream())
        .filter(set -> !set.getValue().isEmpty())
        .findFirst()
        .map(set -> review(instance, set.getKey(), set.getValue(), data.train()));
  }

  private static <E> Review review(
      ModelInstance<E> instance, String name, List<E> examples, List<E> training) {
    List<List<E>> batches = new ArrayList<>();
    Batcher<E> batcher = new Batcher<>(instance.options().batch(), batches::add);
    examples.forEach(batcher::add);
    batcher.flush();
    Scorer<E> scorer = instance.infer(instance.network()::scorer);
    Evaluation<E> evaluation = new Evaluation<>(instance, scorer);
    batches.forEach(evaluation::add);
    long count = evaluation.scores().orElseThrow().count();
    List<Exhibit> exhibits =
        new ArrayList<>(instance.infer(() -> instance.network().overview(training)));
    exhibits.addAll(scorer.exhibits());
    return new Review(name, exhibits, count / fastestPass(instance, batches));
  }

  private static <E> double fastestPass(ModelInstance<E> instance, List<List<E>> batches) {
    long fastest = Long.MAX_VALUE;
    long spent = 0;
    for (int pass = 0; pass < MOST_PASSES && spent < TIMING_NANOS; pass++) {
      long start = System.nanoTime();
      batches.forEach(instance::predict);
      long took = System.nanoTime() - start;
      fastest = Math.min(fastest, took);
      spent += took;
    }
    return fastest / 1e9;
  }
}
