package dev.espalier.testkit;

import static dev.espalier.testkit.Equivalence.ROUNDING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Plugin;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Generator;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Vectors;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.testkit.internal.results.Concurrently;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every {@link Task} must do. Extend it and implement {@link #problem}. The task and its model
 * are found by name, among the plug-ins on the test's class path.
 */
public abstract class TaskSuite {
  private static final int EPOCHS = 3;
  private static final int THREADS = 8;

  protected abstract Problem problem();

  /** Plug-ins that no service file lists. */
  protected List<Plugin> plugins() {
    return List.of();
  }

  @Test
  protected void theLossFalls() {
    overfitting().epochsToLearn();
  }

  @Test
  protected void gradientsOfTheLossMatchFiniteDifferences() {
    Assembler assembler = Installed.assembler(plugins(), overfitting().settings());
    try (Harness<Supplier<Tensor>> harness =
        Harness.exact(
                parameters ->
                    firstLoss(
                        assembler.task(problem().task(), problem().model(), parameters), assembler))
            .randomise(1)) {
      harness.checkGradients((loss, scope) -> loss.get());
    }
  }

  @Test
  protected void aSavedModelPredictsAndScoresTheSame(@TempDir Path folder) {
    Source examples = problem().examples();
    try (Overfitting.Result trained = overfitting().train(EPOCHS);
        Model loaded = espalier().load(save(trained, folder))) {
      Answers.of(loaded, examples)
          .assertMatch("the predictions after loading", Answers.of(trained.model(), examples), 0);
      Answers.of(loaded.evaluate(examples))
          .assertMatch(
              "the scores after loading", Answers.of(trained.model().evaluate(examples)), 0);
    }
  }

  @Test
  protected void predictionsAndScoresIgnoreTheBatch(@TempDir Path folder) {
    Source examples = problem().examples();
    try (Overfitting.Result trained = overfitting().train(EPOCHS);
        Model together = espalier().load(save(trained, folder), Map.of("train.batch", "1000"));
        Model alone = espalier().load(save(trained, folder), Map.of("train.batch", "1"))) {
      Answers.of(alone, examples)
          .assertMatch("the predictions one by one", Answers.of(together, examples), ROUNDING);
      Answers.of(alone.evaluate(examples))
          .assertMatch("the scores one by one", Answers.of(together.evaluate(examples)), ROUNDING);
    }
  }

  @Test
  protected void goingOnForNoEpochsKeepsTheAnswers(@TempDir Path folder) {
    Source examples = problem().examples();
    try (Overfitting.Result trained = overfitting().train(EPOCHS);
        Model next =
            espalier().trainFrom(save(trained, folder)).on(examples).set("train.epochs", 0).run()) {
      Answers.of(next, examples)
          .assertMatch("the predictions after going on", Answers.of(trained.model(), examples), 0);
    }
  }

  /** A task that gives no vectors has nothing to show here. */
  @Test
  protected void eachInputHasVectorsThatIgnoreTheBatch(@TempDir Path folder) {
    Source examples = problem().examples();
    try (Overfitting.Result trained = overfitting().train(EPOCHS);
        Model together = espalier().load(save(trained, folder), Map.of("train.batch", "1000"));
        Model alone = espalier().load(save(trained, folder), Map.of("train.batch", "1"))) {
      List<Vectors> batched = new ArrayList<>();
      try {
        together.embed(examples, batched::add);
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining("vectors; use predict");
        return;
      }
      assertThat(batched).hasSameSizeAs(together.predict(examples));
      List<Vectors> single = new ArrayList<>();
      alone.embed(examples, single::add);
      Answers.of(single).assertMatch("the vectors one by one", Answers.of(batched), ROUNDING);
    }
  }

  @Test
  protected void oneSeedGivesTheSameFile(@TempDir Path folder) throws IOException {
    try (Overfitting.Result first = overfitting().train(EPOCHS);
        Overfitting.Result second = overfitting().train(EPOCHS)) {
      byte[] expected = Files.readAllBytes(save(first, folder));
      assertThat(Arrays.mismatch(Files.readAllBytes(save(second, folder)), expected))
          .as("where the file of a second run differs")
          .isNegative();
    }
  }

  @Test
  protected void threadsSharingAModelGetTheSerialAnswers() throws InterruptedException {
    Source examples = problem().examples();
    try (Overfitting.Result trained = overfitting().train(EPOCHS)) {
      Supplier<Answers> call = () -> Answers.of(trained.model(), examples);
      Answers serial = call.get();
      Runnable caller =
          () ->
              Stream.generate(call)
                  .limit(10)
                  .forEach(
                      shared -> shared.assertMatch("the answers of a shared model", serial, 0));
      Concurrently.run(Collections.nCopies(THREADS, caller));
    }
  }

  private Espalier espalier() {
    Espalier.Builder builder = Espalier.builder().runtime("simd").threads(1);
    plugins().forEach(builder::plugin);
    return builder.build();
  }

  private Overfitting overfitting() {
    return new Overfitting(espalier(), problem());
  }

  private static Path save(Overfitting.Result trained, Path folder) {
    Path file = folder.resolve("model");
    trained.model().save(file);
    return file;
  }

  /** Batches are made anew for each loss, since they may carry a state from one to the next. */
  private <E> Supplier<Tensor> firstLoss(Task<E> task, Assembler assembler) {
    Source source = problem().examples();
    if (source.name().startsWith("generated:")) {
      Generator generator =
          assembler.create(Generator.class, source.name().replaceFirst("generated:", ""));
      source = Source.ofText(source.name(), generator.generate(new SplittableRandom(1)));
    }
    try (Stream<E> stream = task.read(source, Task.Purpose.LABELLED)) {
      List<E> examples = stream.toList();
      Network<E> network = task.build(task.prepare(examples));
      return () -> network.batches(examples, new OneBatch()).get(0).loss().get();
    }
  }

  private static final class OneBatch implements Batching {
    private final Map<String, double[]> carried = new HashMap<>();

    @Override
    public int size() {
      return 2;
    }

    @Override
    public RandomGenerator random() {
      return new SplittableRandom(1);
    }

    @Override
    public Map<String, double[]> carried() {
      return carried;
    }

    @Override
    public <E> List<Batch> shuffled(
        List<E> examples, ToIntFunction<E> length, Function<List<E>, Tensor> loss) {
      return List.of(new Batch(examples.size(), () -> loss.apply(examples)));
    }
  }
}
