package dev.espalier.core.internal.training;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Task;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.Review;
import dev.espalier.core.internal.data.Corpus;
import dev.espalier.core.internal.data.FoldLeaks;
import dev.espalier.core.internal.data.Split;
import dev.espalier.core.internal.distillation.Lessons;
import dev.espalier.core.internal.inference.Evaluation;
import dev.espalier.core.internal.io.Checksum;
import dev.espalier.core.internal.model.Manifests;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.model.ModelLoader;
import dev.espalier.core.internal.store.Archive;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.transfer.Origin;
import dev.espalier.core.internal.transfer.Transfer;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out a {@link RunSpec}: checks all that it can, trains each stage, scores and saves. */
public final class TrainingRun<E> {
  private static final Logger log = LoggerFactory.getLogger(TrainingRun.class);

  /** A trained model, and its description. */
  public record Result(ModelFile.Manifest manifest, ModelInstance<?> instance) {}

  private final RunSpec spec;

  /** The name and checksum of each source, and the data's seed if it has its own. */
  private final Map<String, String> origins = new LinkedHashMap<>();

  /** The options of the pretrained model, where there is one. */
  private final Map<String, String> pretraining = new TreeMap<>();

  private final @Nullable Transfer transfer;
  private Optional<Lessons<E>> lessons = Optional.empty();
  private boolean refits;

  private TrainingRun(RunSpec spec, @Nullable Transfer transfer) {
    this.spec = spec;
    this.transfer = transfer;
  }

  /** Trains, and returns the model of the best epoch for the caller to close. */
  public static Result run(RunSpec spec) {
    spec.check();
    Origin origin = spec.origin();
    Transfer transfer =
        origin == null ? null : new Transfer(origin, spec.installation(), spec.recipe());
    ModelInstance<Object> instance =
        transfer == null ? spec.fresh(spec.recipe()) : transfer.instance();
    try {
      return new TrainingRun<>(spec, transfer).train(instance);
    } catch (RuntimeException | Error e) {
      instance.close();
      throw e;
    }
  }

  private Result train(ModelInstance<E> instance) {
    String first = instance.options().pretrain();
    Split<E> data;
    Preparation preparation;
    Trainer<E> trainer;
    Checkpoints checkpoints;
    Optional<Checkpoint> start;
    Optional<Refit<E>> refit;
    try (ModelInstance<E> earlier = first.isEmpty() ? null : spec.fresh(spec.pretraining(first))) {
      if (transfer == null) {
        data = read(instance.task(), instance);
        preparation = instance.task().prepare(toPrepareFrom(data));
      } else {
        try (ModelInstance<E> reader = transfer.reader()) {
          data = read(reader.task(), instance);
          preparation = transfer.prepare(reader.task(), toPrepareFrom(data));
        }
        origins.put(Origin.KEY, transfer.origin().description());
        FoldLeaks.refuse(transfer.origin().info(), "the model to start from", spec.task(), origins);
      }
      List<Trainer.Stage<E>> stages = stages(instance, earlier, preparation);
      if (transfer != null) {
        transfer.report(instance);
      }
      data.dev().forEach(instance.network()::check);
      data.tests().values().forEach(examples -> examples.forEach(instance.network()::check));
      checkpoints = new Checkpoints(spec.out(), identity(instance));
      Path out = spec.out();
      if (spec.resume() && out != null && Files.exists(out) && !checkpoints.exists()) {
        Catalog catalog = spec.installation().catalog();
        if (transfer == null || !transfer.origin().isAt(out)) {
          return reopen(out, FinishedRun.require(out, checkpoints.run(), catalog), instance, data);
        }
        if (FinishedRun.replacedItsOrigin(transfer.origin().info(), checkpoints.run(), catalog)) {
          return reopen(out, transfer.origin().stored(), instance, data);
        }
      }
      start = checkpoints.start(spec.resume(), spec.installation().catalog());
      teach(data, preparation);
      if (earlier != null && start.map(saved -> saved.position().pretraining()).orElse(true)) {
        pretrain(new Trainer<>(spec, stages.get(0), data, checkpoints), start, instance);
        start = Optional.empty();
      }
      Trainer.Stage<E> last = stages.get(stages.size() - 1);
      refit = refits ? Optional.of(new Refit<>(spec, last, data)) : Optional.empty();
      trainer = new Trainer<>(spec, last, data, checkpoints);
    }
    boolean trained;
    try {
      trained = trainer.train(start, transfer == null || !transfer.keptAll());
    } catch (DivergenceException e) {
      if (trainer.history().bestEpoch() == 0 || spec.out() == null) {
        throw stopped(e, "no model was written");
      }
      finish(instance, trainer.best(), trainer.history(), data, preparation);
      throw stopped(e, spec.out() + " holds the model of epoch " + trainer.history().bestEpoch());
    }
    Weights kept = trainer.best();
    if (refit.isPresent()) {
      // The review is of held-out examples, so it comes while they still are.
      kept.assignTo(instance.engine());
      review(instance, data);
      kept = refit.get().after(trainer);
    }
    Result result = finish(instance, kept, trainer.history(), data, preparation);
    if (trained || start.isEmpty() || start.get().position().run().equals(checkpoints.run())) {
      checkpoints.delete();
    } else {
      log.info("the checkpoint stays, so that the longer run can still be resumed");
    }
    if (refit.isEmpty()) {
      review(instance, data);
    }
    return result;
  }

  /** The file's own tables build the model, for today's data might give other ones. */
  @SuppressWarnings("unchecked") // It has the same task, and so the same kind of example.
  private Result reopen(Path file, ModelFile finished, ModelInstance<E> unneeded, Split<E> data) {
    String runtime = spec.installation().runtime();
    Map<String, String> settings =
        Keys.flatten(
            Map.of(runtime, unneeded.settings().resolved().getOrDefault(runtime, Map.of())));
    ModelInstance<E> stored =
        (ModelInstance<E>)
            ModelLoader.load(spec.installation(), file, finished, settings, ModelInstance::build);
    try {
      review(stored, data);
    } catch (RuntimeException | Error e) {
      stored.close();
      throw e;
    }
    unneeded.close();
    return new Result(finished.manifest(), stored);
  }

  private void review(ModelInstance<E> instance, Split<E> data) {
    Consumer<Review> reviews = spec.observers().reviews();
    if (reviews != null) {
      Reviewer.review(instance, data).ifPresent(reviews);
    }
  }

  private Split<E> read(Task<E> reader, ModelInstance<E> instance) {
    Corpus<E> corpus = new Corpus<>(spec.data(), reader, instance.assembler());
    origins.putAll(corpus.origins());
    origins.putAll(spec.dataSeed());
    Split<E> data = corpus.split(instance.options());
    refits = Refit.applies(spec, instance.options(), data);
    lessons = spec.lessons(instance, reader, data);
    lessons.ifPresent(given -> origins.putAll(given.origins()));
    spec.teacher()
        .ifPresent(
            given -> FoldLeaks.refuse(given.teacher().info(), "the teacher", spec.task(), origins));
    return data;
  }

  private List<E> toPrepareFrom(Split<E> data) {
    return lessons
        .map(Lessons::forPreparation)
        .orElse((refits ? data.withDevPutBack() : data).train());
  }

  /** A teacher is slow, so it is asked only when all else has been checked. */
  private void teach(Split<E> data, Preparation preparation) {
    Runnable checkpoint =
        () -> spec.observers().stopIfCancelled(() -> "while the teacher answered");
    lessons.ifPresent(given -> data.learnFrom(given.teach(preparation, checkpoint)));
  }

  /** Builds every stage before any trains, since only then is it known which options are used. */
  private List<Trainer.Stage<E>> stages(
      ModelInstance<E> real, @Nullable ModelInstance<E> earlier, Preparation preparation) {
    TrainOptions options = real.options();
    double seconds = options.minutes() > 0 ? 60 * options.minutes() : Double.POSITIVE_INFINITY;
    int firstEpochs = 0;
    if (earlier != null) {
      firstEpochs =
          options.pretrainEpochs() > 0 ? options.pretrainEpochs() : earlier.options().epochs();
    }
    double perEpoch = seconds / (firstEpochs + (refits ? 2.0 : 1) * options.epochs());
    List<Trainer.Stage<E>> stages = new ArrayList<>();
    if (earlier != null) {
      stages.add(
          new Trainer.Stage<>(
              options.pretrain(),
              earlier,
              earlier.buildForTraining(preparation),
              firstEpochs,
              perEpoch * firstEpochs,
              true));
      Keys.flatten(earlier.settings().resolved())
          .forEach((key, value) -> pretraining.put(RunIdentity.PRETRAINING + key, value));
    }
    stages.add(
        new Trainer.Stage<>(
            spec.model(),
            real,
            real.buildForTraining(preparation),
            options.epochs(),
            options.epochs() == 0 ? 0 : perEpoch * options.epochs(),
            false));
    Keys.requireUsed(
        spec.settings().keySet(),
        stages.stream().map(stage -> stage.instance().settings()).toList());
    return stages;
  }

  private void pretrain(Trainer<E> first, Optional<Checkpoint> start, ModelInstance<E> real) {
    try {
      first.train(start, true);
    } catch (DivergenceException e) {
      throw stopped(e, "that was in pretraining, so no model was written");
    }
    log.info(
        "{} takes {} of its {} weight matrices from {}",
        spec.model(),
        first.best().assignTo(real.engine()),
        real.engine().declared().size(),
        real.options().pretrain());
  }

  private static DivergenceException stopped(DivergenceException cause, String kept) {
    return new DivergenceException(
        "training stopped: "
            + cause.getMessage()
            + "; "
            + kept
            + "; try a lower train.rate or train.clip");
  }

  /** What must be the same for a run to go on from a checkpoint. */
  private Map<String, String> identity(ModelInstance<E> instance) {
    Map<String, String> run =
        RunIdentity.of(spec.task(), spec.model(), spec.seed(), instance.settings().resolved());
    run.putAll(pretraining);
    run.putAll(origins);
    instance
        .engine()
        .tables()
        .forEach(
            (path, table) ->
                run.put(
                    RunIdentity.TABLE + path, new Checksum().add(Archive.json(table)).finish()));
    return run;
  }

  private Result finish(
      ModelInstance<E> instance,
      Weights weights,
      History history,
      Split<E> data,
      Preparation preparation) {
    weights.assignTo(instance.engine());
    Map<String, Scores> scores = new LinkedHashMap<>();
    Optional.ofNullable(history.best()).ifPresent(dev -> scores.put(Corpus.DEV, dev));
    BadInputException refusal = null;
    try {
      data.tests()
          .forEach(
              (name, examples) ->
                  scores.put(name, Evaluation.of(instance, examples.stream()).orElseThrow()));
    } catch (BadInputException e) {
      // A test set that cannot be scored must not cost the model.
      refusal = e;
    }
    ModelFile.Manifest manifest =
        Manifests.of(instance, preparation, scores, provenance(history, data));
    if (spec.out() != null) {
      new ModelFile(manifest, weights).write(spec.out());
    }
    if (refusal != null) {
      String kept = spec.out() == null ? "" : " (" + spec.out() + " holds the model)";
      throw new BadInputException(refusal.getMessage() + kept, refusal);
    }
    return new Result(manifest, instance);
  }

  private Map<String, String> provenance(History history, Split<E> data) {
    Map<String, String> facts = new LinkedHashMap<>(origins);
    facts.put("training examples", String.valueOf(data.train().size()));
    facts.put("epochs", String.valueOf(history.epochs()));
    facts.put("best epoch", String.valueOf(history.bestEpoch()));
    facts.putAll(pretraining);
    return facts;
  }
}
