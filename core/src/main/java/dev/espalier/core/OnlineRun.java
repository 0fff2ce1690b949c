package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Learner;
import dev.espalier.api.task.OnlineTask;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.Catalog;
import dev.espalier.core.internal.Keys;
import dev.espalier.core.internal.OptionField;
import dev.espalier.core.internal.TrainOptions;
import dev.espalier.core.internal.engine.Pass;
import dev.espalier.core.internal.engine.Updater;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a task's {@link Learner} through rows, with one update for each. Not for several threads.
 */
final class OnlineRun<R> implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(OnlineRun.class);
  private static final Set<String> TRAIN_OPTIONS = Set.of("optimizer", "rate", "clip", "warmup");
  private static final String ROWS = "online rows";
  private static final String UPDATES = "online updates";

  private final Training training;
  private final Assembly<?> assembly;
  private final OnlineTask<R> task;
  private final Map<String, String> history = new LinkedHashMap<>();

  /** Absent until the first row has shown the shape of the data. */
  private @Nullable Parts<R> parts;

  private long rows;
  private long reportedRows;

  private record Parts<R>(Learner<R> learner, Updater updater, Stepper stepper) {}

  @SuppressWarnings("unchecked") // The task alone makes and takes its rows, whatever R is.
  private OnlineRun(Training training, Assembly<?> assembly) {
    this.training = training;
    this.assembly = assembly;
    if (!(assembly.task() instanceof OnlineTask<?> online)) {
      assembly.close();
      throw new BadInputException(
          "the task '" + training.task + "' cannot learn online; use train");
    }
    task = (OnlineTask<R>) online;
  }

  static OnlineRun<?> start(Training training) {
    refuseBatchOptions(training.settings.keySet());
    Path file = training.out;
    if (training.resume && file != null && Files.exists(file)) {
      return resume(training, file);
    }
    if (training.resume) {
      log.warn("there is no model to resume, so learning starts afresh");
    }
    return new OnlineRun<>(
        training,
        training.assemble(training.model, Defaults.of(training), UnaryOperator.identity()));
  }

  private static void refuseBatchOptions(Set<String> keys) {
    for (OptionField field : OptionField.of(TrainOptions.class)) {
      String key = Catalog.TRAIN + "." + field.name();
      if (!TRAIN_OPTIONS.contains(field.name())
          && (keys.contains(key) || keys.contains(field.name()))) {
        throw new BadInputException(key + " has no effect on online learning; remove it");
      }
    }
  }

  private static OnlineRun<?> resume(Training training, Path file) {
    ModelFile stored = ModelFile.read(file);
    ModelInfo info = stored.manifest().info();
    if (!info.task().equals(training.task) || !info.model().equals(training.model)) {
      throw BadInputException.in(
          file.toString(),
          "it holds '" + info.model() + "' for the task '" + info.task() + "'",
          "name those, or leave out --resume");
    }
    List<OnlineRun<?>> built = new ArrayList<>();
    ModelLoader.assemble(
        training.espalier,
        file,
        stored,
        training.settings,
        (assembly, preparation) -> {
          OnlineRun<?> run = new OnlineRun<>(training, assembly);
          run.restore(stored);
          built.add(run);
        });
    return built.get(0);
  }

  /** An optimizer starts afresh if the model was trained in batches, or with another. */
  private void restore(ModelFile stored) {
    ModelInfo info = stored.manifest().info();
    history.putAll(info.provenance());
    rows = Long.parseLong(history.getOrDefault(ROWS, "0"));
    reportedRows = rows;
    Updater updater = build(stored.manifest().preparation()).updater();
    String optimizer = info.options().getOrDefault(Catalog.TRAIN, Map.of()).get("optimizer");
    if (rows > 0 && assembly.options().optimizer().equals(optimizer)) {
      updater.restore(Long.parseLong(history.getOrDefault(UPDATES, "0")), stored.memory());
    }
  }

  private Parts<R> build(Preparation preparation) {
    Learner<R> learner = task.learner(preparation);
    Updater updater = new Updater(assembly.engine(), assembly.optimizer());
    Keys.requireUsed(
        training.settings.keySet(),
        List.of(assembly.assembler().settings(), ModelLoader.generators(training.espalier)));
    parts =
        new Parts<>(
            learner, updater, new Stepper(assembly.engine(), updater, assembly.options().clip()));
    return parts;
  }

  Stream<R> read(Source source) {
    return task.rows(
        Generated.resolve(
            source, assembly.assembler(), Seeds.random(assembly.seed(), Dataset.TRAIN, rows)));
  }

  /** Returns the row's answer, which can be had until the next row is taken. */
  Supplier<Prediction> take(R row) {
    Parts<R> built = parts == null ? build(task.outset()) : parts;
    TrainOptions options = assembly.options();
    double warmth = Math.min(1, (built.updater().steps() + 1.0) / options.warmup());
    rows++;
    try (Pass pass = assembly.engine().training(Seeds.derive(assembly.seed(), "row", rows))) {
      Learner.Lesson lesson = built.learner().take(row);
      lesson
          .loss()
          .ifPresent(
              loss ->
                  built
                      .stepper()
                      .descend(pass, loss, options.rate() * warmth, () -> "row " + rows));
      return () -> assembly.infer(lesson.answer());
    }
  }

  /** Tells of the updates that were skipped. */
  void report() {
    if (parts != null) {
      parts.stepper().report(rows - reportedRows);
    }
    reportedRows = rows;
  }

  long rows() {
    return rows;
  }

  Scores scores() {
    return started().learner().scores();
  }

  void save(Path file) {
    Parts<R> built = started();
    Weights weights = Weights.of(assembly.engine());
    Optional<String> overflowed = weights.firstNonFinite();
    if (overflowed.isPresent()) {
      throw new DivergenceException(overflowed.get() + " overflowed; try a lower train.rate");
    }
    history.put(ROWS, Long.toString(rows));
    history.put(UPDATES, Long.toString(built.updater().steps()));
    ModelFile.Manifest manifest =
        Manifests.of(
            training, assembly, built.learner().memory(), Map.of("online", scores()), history);
    new ModelFile(manifest, weights, built.updater().memory()).write(file);
  }

  private Parts<R> started() {
    if (parts == null) {
      throw new BadInputException("there has been no row to learn from; give some");
    }
    return parts;
  }

  @Override
  public void close() {
    if (parts != null) {
      parts.updater().close();
    }
    assembly.close();
  }
}
