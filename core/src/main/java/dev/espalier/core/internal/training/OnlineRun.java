package dev.espalier.core.internal.training;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Learner;
import dev.espalier.api.task.OnlineTask;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.data.Corpus;
import dev.espalier.core.internal.data.DataSpec;
import dev.espalier.core.internal.data.Generated;
import dev.espalier.core.internal.data.Seeds;
import dev.espalier.core.internal.data.TrainingFolder;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.update.Updater;
import dev.espalier.core.internal.model.Manifests;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.model.ModelLoader;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.OptionField;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a task's {@link Learner} through rows, with one update for each. Not for several threads.
 */
public final class OnlineRun<R> implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(OnlineRun.class);
  private static final Set<String> TRAIN_OPTIONS = Set.of("optimizer", "rate", "clip", "warmup");
  private static final String ROWS = "online rows";
  private static final String UPDATES = "online updates";

  private final RunSpec spec;
  private final ModelInstance<?> instance;
  private final OnlineTask<R> task;
  private final Map<String, String> history = new LinkedHashMap<>();

  /** Absent until the first row has shown the shape of the data. */
  private @Nullable Parts<R> parts;

  private long dataSeed;
  private long rows;
  private long reportedRows;

  private record Parts<R>(Learner<R> learner, Updater updater, GradientDescent descent) {}

  @SuppressWarnings("unchecked") // The task alone makes and takes its rows, whatever R is.
  private OnlineRun(RunSpec spec, ModelInstance<?> instance) {
    this.spec = spec;
    this.instance = instance;
    if (!(instance.task() instanceof OnlineTask<?> online)) {
      instance.close();
      throw new BadInputException("the task '" + spec.task() + "' cannot learn online; use train");
    }
    task = (OnlineTask<R>) online;
    dataSeed = spec.data().seed();
    history.putAll(spec.dataSeed());
  }

  public static OnlineRun<?> start(RunSpec spec) {
    spec.checkSettings();
    refuseBatchOptions(spec.settings().keySet());
    Path file = spec.out();
    if (spec.resume() && file != null && Files.exists(file)) {
      return resume(spec, file);
    }
    if (spec.resume()) {
      log.warn("there is no model to resume, so learning starts afresh");
    }
    return new OnlineRun<>(spec, spec.fresh(spec.recipe()));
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

  private static OnlineRun<?> resume(RunSpec spec, Path file) {
    ModelFile stored = ModelFile.read(file);
    ModelInfo info = stored.manifest().info();
    if (!info.task().equals(spec.task()) || !info.model().equals(spec.model())) {
      throw BadInputException.in(
              file.toString(),
              "it holds '" + info.model() + "' for the task '" + info.task() + "'",
              "name those, or leave out --resume")
          .as(BadInputException.Kind.MODEL);
    }
    if (stored.weights().isQuantized()) {
      throw BadInputException.in(
              file.toString(),
              "it is quantized, and so cannot go on learning",
              "resume the model that it was made from")
          .as(BadInputException.Kind.MODEL);
    }
    if (spec.givenSeed().isPresent() && spec.seed() != info.seed()) {
      throw BadInputException.in(
              file.toString(),
              "its seed is " + info.seed() + ", not " + spec.seed(),
              "leave out --seed, or --resume")
          .as(BadInputException.Kind.USAGE);
    }
    if (spec.data().seedGiven() && spec.data().seed() != DataSpec.seedOf(info)) {
      throw BadInputException.in(
              file.toString(),
              "its data seed is " + DataSpec.seedOf(info) + ", not " + spec.data().seed(),
              "leave that out, or --resume")
          .as(BadInputException.Kind.USAGE);
    }
    List<OnlineRun<?>> built = new ArrayList<>();
    ModelLoader.load(
        spec.installation(),
        file,
        stored,
        spec.settings(),
        (instance, preparation) -> {
          OnlineRun<?> run = new OnlineRun<>(spec, instance);
          run.restore(stored);
          built.add(run);
        });
    return built.get(0);
  }

  /** An optimizer starts afresh if the model was trained in batches, or with another. */
  private void restore(ModelFile stored) {
    ModelInfo info = stored.manifest().info();
    history.clear();
    history.putAll(info.provenance());
    dataSeed = DataSpec.seedOf(info);
    rows = Long.parseLong(history.getOrDefault(ROWS, "0"));
    reportedRows = rows;
    Updater updater = build(stored.manifest().preparation()).updater();
    String optimizer = info.options().getOrDefault(Catalog.TRAIN, Map.of()).get("optimizer");
    if (rows > 0 && instance.options().optimizer().equals(optimizer)) {
      updater.restore(Long.parseLong(history.getOrDefault(UPDATES, "0")), stored.memory());
    }
  }

  private Parts<R> build(Preparation preparation) {
    Learner<R> learner = task.learner(preparation);
    Updater updater = new Updater(instance.engine(), instance.optimizer());
    Keys.requireUsed(
        spec.settings().keySet(),
        List.of(instance.settings(), ModelLoader.generators(spec.installation())));
    parts =
        new Parts<>(
            learner,
            updater,
            new GradientDescent(instance.engine(), updater, instance.options().clip()));
    return parts;
  }

  public Stream<R> read(Source source) {
    return task.rows(
        Generated.resolve(
            TrainingFolder.withoutHeldOut(source, spec.data()),
            instance.assembler(),
            Seeds.random(dataSeed, Corpus.TRAIN, rows)));
  }

  /** To be called before the next row is read, so that none is lost. */
  public void stopIfCancelled() {
    spec.observers().stopIfCancelled(() -> "after row " + rows);
  }

  /** Returns the row's answer, which can be had until the next row is taken. */
  public Supplier<Prediction> take(R row) {
    Parts<R> built = parts == null ? build(task.outset()) : parts;
    TrainOptions options = instance.options();
    double warmth = Math.min(1, (built.updater().steps() + 1.0) / options.warmup());
    rows++;
    try (Pass pass =
        instance.engine().training(Seeds.derive(instance.recipe().seed(), "row", rows))) {
      Learner.Lesson lesson = built.learner().take(row);
      lesson
          .loss()
          .ifPresent(
              loss ->
                  built
                      .descent()
                      .descend(pass, loss, options.rate() * warmth, () -> "row " + rows));
      return () -> instance.infer(lesson.answer());
    }
  }

  /** Tells of the updates that were skipped. */
  public void report() {
    if (parts != null) {
      parts.descent().report(rows - reportedRows);
    }
    reportedRows = rows;
  }

  public long rows() {
    return rows;
  }

  public Scores scores() {
    return started().learner().scores();
  }

  public void save(Path file) {
    Parts<R> built = started();
    Weights weights = Weights.of(instance.engine());
    Optional<String> overflowed = weights.firstNonFinite();
    if (overflowed.isPresent()) {
      throw new DivergenceException(overflowed.get() + " overflowed; try a lower train.rate");
    }
    history.put(ROWS, Long.toString(rows));
    history.put(UPDATES, Long.toString(built.updater().steps()));
    ModelFile.Manifest manifest =
        Manifests.of(instance, built.learner().memory(), Map.of("online", scores()), history);
    new ModelFile(manifest, weights, built.updater().memory()).write(file);
  }

  private Parts<R> started() {
    if (parts == null) {
      throw new BadInputException("there has been no row to learn from; give some")
          .as(BadInputException.Kind.DATA);
    }
    return parts;
  }

  @Override
  public void close() {
    if (parts != null) {
      parts.updater().close();
    }
    instance.close();
  }
}
