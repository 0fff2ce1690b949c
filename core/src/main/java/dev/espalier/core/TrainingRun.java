package dev.espalier.core;

import dev.espalier.api.Optimizer;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.core.internal.Keys;
import dev.espalier.core.internal.TrainOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out a {@link Training}: checks all that it can, trains each stage, scores and saves. */
final class TrainingRun<E> {
  private static final Logger log = LoggerFactory.getLogger(TrainingRun.class);

  private final Training training;

  /** The options of the pretrained model, where there is one. */
  private final Map<String, String> pretraining = new TreeMap<>();

  TrainingRun(Training training) {
    this.training = training;
  }

  Model run() {
    training.check();
    Assembly<E> assembly = assemble(training.model, Defaults.of(training));
    try {
      return train(assembly);
    } catch (RuntimeException | Error e) {
      assembly.close();
      throw e;
    }
  }

  private Assembly<E> assemble(String model, List<Map<String, String>> layers) {
    return training.assemble(model, layers, UnaryOperator.identity());
  }

  private Model train(Assembly<E> assembly) {
    String first = assembly.options().pretrain();
    Dataset<E> data;
    Preparation preparation;
    Trainer<E> trainer;
    Checkpoints checkpoints;
    Optional<Checkpoint> start;
    try (Assembly<E> earlier =
        first.isEmpty() ? null : assemble(first, Defaults.ofPretraining(training, first))) {
      data = new Dataset<>(training, assembly);
      preparation = assembly.task().prepare(data.train);
      List<Trainer.Stage<E>> stages = stages(assembly, earlier, preparation);
      data.dev.forEach(assembly.network()::check);
      data.tests.values().forEach(examples -> examples.forEach(assembly.network()::check));
      checkpoints = new Checkpoints(training.out, identity(assembly, data));
      start = checkpoints.start(training.resume, training.espalier.catalog());
      if (earlier != null && start.map(saved -> saved.position().pretraining()).orElse(true)) {
        pretrain(new Trainer<>(training, stages.get(0), data, checkpoints), start, assembly);
        start = Optional.empty();
      }
      trainer = new Trainer<>(training, stages.get(stages.size() - 1), data, checkpoints);
    }
    try {
      trainer.train(start);
    } catch (DivergenceException e) {
      if (trainer.history().bestEpoch() == 0 || training.out == null) {
        throw stopped(e, "no model was written");
      }
      finish(assembly, trainer, data, preparation);
      throw stopped(e, training.out + " holds the model of epoch " + trainer.history().bestEpoch());
    }
    Model model = finish(assembly, trainer, data, preparation);
    checkpoints.delete();
    if (training.reviews != null) {
      Reviewer.review(assembly, data).ifPresent(training.reviews);
    }
    return model;
  }

  /** Builds every stage before any trains, since only then is it known which options are used. */
  private List<Trainer.Stage<E>> stages(
      Assembly<E> real, @Nullable Assembly<E> earlier, Preparation preparation) {
    TrainOptions options = real.options();
    double seconds = options.minutes() > 0 ? 60 * options.minutes() : Double.POSITIVE_INFINITY;
    int firstEpochs = 0;
    if (earlier != null) {
      firstEpochs =
          options.pretrainEpochs() > 0 ? options.pretrainEpochs() : earlier.options().epochs();
    }
    double perEpoch = seconds / ((double) firstEpochs + options.epochs());
    List<Trainer.Stage<E>> stages = new ArrayList<>();
    if (earlier != null) {
      stages.add(
          new Trainer.Stage<>(
              options.pretrain(),
              earlier,
              build(earlier, preparation),
              firstEpochs,
              perEpoch * firstEpochs,
              true));
      Keys.flatten(earlier.assembler().settings().resolved())
          .forEach((key, value) -> pretraining.put(Runs.PRETRAINING + key, value));
    }
    stages.add(
        new Trainer.Stage<>(
            training.model,
            real,
            build(real, preparation),
            options.epochs(),
            perEpoch * options.epochs(),
            false));
    Keys.requireUsed(
        training.settings.keySet(),
        stages.stream().map(stage -> stage.assembly().assembler().settings()).toList());
    return stages;
  }

  private Optimizer build(Assembly<E> assembly, Preparation preparation) {
    assembly.build(preparation);
    return assembly.optimizer();
  }

  private void pretrain(Trainer<E> first, Optional<Checkpoint> start, Assembly<E> real) {
    try {
      first.train(start);
    } catch (DivergenceException e) {
      throw stopped(e, "that was in pretraining, so no model was written");
    }
    log.info(
        "{} takes {} of its {} weight matrices from {}",
        training.model,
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
  private Map<String, String> identity(Assembly<E> assembly, Dataset<E> data) {
    Map<String, String> run = Keys.flatten(assembly.assembler().settings().resolved());
    run.putAll(pretraining);
    run.putAll(data.origins);
    assembly
        .engine()
        .tables()
        .forEach(
            (path, table) ->
                run.put("table " + path, new Checksum().add(Archive.json(table)).finish()));
    run.put("task", training.task);
    run.put("model", training.model);
    run.put("seed", Long.toString(training.seed));
    return run;
  }

  private Model finish(
      Assembly<E> assembly, Trainer<E> trainer, Dataset<E> data, Preparation preparation) {
    trainer.best().assignTo(assembly.engine());
    Map<String, Scores> scores = new LinkedHashMap<>();
    Optional.ofNullable(trainer.history().best()).ifPresent(dev -> scores.put(Dataset.DEV, dev));
    data.tests.forEach(
        (name, examples) -> scores.put(name, assembly.evaluate(examples.stream()).orElseThrow()));
    ModelFile.Manifest manifest =
        Manifests.of(training, assembly, preparation, scores, provenance(trainer.history(), data));
    if (training.out != null) {
      new ModelFile(manifest, trainer.best()).write(training.out);
    }
    return new Model(manifest, assembly);
  }

  private Map<String, String> provenance(History history, Dataset<E> data) {
    Map<String, String> facts = new LinkedHashMap<>(data.origins);
    facts.put("training examples", String.valueOf(data.train.size()));
    facts.put("epochs", String.valueOf(history.epochs()));
    facts.put("best epoch", String.valueOf(history.bestEpoch()));
    facts.putAll(pretraining);
    return facts;
  }
}
