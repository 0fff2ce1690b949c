package dev.espalier.core.internal.training;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.internal.data.LengthBuckets;
import dev.espalier.core.internal.data.Seeds;
import dev.espalier.core.internal.engine.update.Updater;
import dev.espalier.core.internal.model.Manifests;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.model.ModelLoader;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Carries out the steps of training in rounds. It keeps nothing between them. */
public final class RoundsRun {
  private final RunSpec spec;
  private final ModelInstance.Recipe recipe;
  private final int perEpoch;
  private final int total;

  public RoundsRun(RunSpec spec, int perEpoch) {
    spec.checkSettings();
    if (perEpoch < 1) {
      throw new BadInputException("an epoch cannot have " + perEpoch + " rounds; give 1 or more");
    }
    this.spec = spec;
    this.perEpoch = perEpoch;
    List<Map<String, String>> layers = new ArrayList<>(OptionLayers.of(spec));
    layers.add(1, Map.of("train.dev-share", "0", "train.min-steps", "0"));
    recipe = new ModelInstance.Recipe(spec.task(), spec.model(), spec.seed(), layers);
    total = Math.multiplyExact(perEpoch, with(instance -> checked(instance).epochs()));
  }

  public int total() {
    return total;
  }

  public Preparation outline(List<Source> sample) {
    return with(
        instance -> {
          List<Object> examples = read(instance, sample);
          if (examples.isEmpty()) {
            throw new BadInputException("there are no examples to train on; give some")
                .as(BadInputException.Kind.DATA);
          }
          return counting(instance).outline(examples);
        });
  }

  public Counts count(List<Source> part, Preparation outline) {
    return with(instance -> counting(instance).count(read(instance, part), outline));
  }

  public byte[] start(Counts sum, Preparation outline, Map<String, String> origins) {
    return with(
        instance -> {
          Preparation preparation = counting(instance).prepare(sum, outline);
          instance.buildForTraining(preparation);
          Keys.requireUsed(spec.settings().keySet(), List.of(instance.settings()));
          Map<String, String> facts = new LinkedHashMap<>(origins);
          facts.put("rounds per epoch", Integer.toString(perEpoch));
          return new ModelFile(
                  Manifests.of(instance, preparation, Map.of(), facts),
                  Weights.of(instance.engine()))
              .bytes();
        });
  }

  public byte[] train(byte[] model, List<Source> data, int part) {
    RoundFile before = RoundFile.read(model);
    try (ModelInstance<?> instance =
        ModelLoader.load(
            spec.installation(),
            ModelFile.IN_MEMORY,
            before.file(),
            spec.settings(),
            ModelInstance::buildForTraining)) {
      RoundFile.Progress progress = pass(instance, data, before.progress().rounds(), part);
      Weights weights = Weights.of(instance.engine());
      Optional<String> overflowed = weights.firstNonFinite();
      if (overflowed.isPresent()) {
        throw new DivergenceException(overflowed.get() + " overflowed");
      }
      return before.with(weights, progress).file().bytes();
    } catch (DivergenceException e) {
      throw new DivergenceException(
          "training stopped in round %d: %s; try a lower train.rate or train.clip"
              .formatted(before.progress().rounds() + 1, e.getMessage()));
    }
  }

  public Optional<String> difference(byte[] model, byte[] start) {
    return RoundFile.read(model).difference(RoundFile.read(start), spec.installation().catalog());
  }

  private <E> RoundFile.Progress pass(
      ModelInstance<E> instance, List<Source> data, int round, int part) {
    TrainOptions options = instance.options();
    long seed = Seeds.derive(Seeds.derive(spec.seed(), "round", round), "part", part);
    List<Batch> batches =
        instance
            .network()
            .batches(
                read(instance, data),
                new LengthBuckets(options.batch(), Seeds.random(seed, "batches", 0)));
    int epochs = round / perEpoch;
    EpochProgress elapsed = EpochProgress.NONE;
    try (Updater updater = new Updater(instance.engine(), instance.optimizer())) {
      GradientDescent descent = new GradientDescent(instance.engine(), updater, options.clip());
      for (int step = 0; step < batches.size(); step++) {
        spec.observers().stopIfCancelled(() -> "in round " + (round + 1));
        Batch batch = batches.get(step);
        long updates = (long) round * batches.size() + step;
        double rate =
            Trainer.rate(options, (double) updates / batches.size() / total, updates, epochs, 0);
        OptionalDouble loss =
            descent.step(batch, Seeds.derive(seed, "step", step), rate, epochs + 1, step + 1);
        elapsed = elapsed.then(batch, loss);
      }
      if (!batches.isEmpty()) {
        descent.endEpoch(batches.size());
      }
    }
    return new RoundFile.Progress(
        round + 1, elapsed.seen(), elapsed.lossSum() / Math.max(1, elapsed.seen()));
  }

  private TrainOptions checked(ModelInstance<?> instance) {
    if (!(instance.task() instanceof CountingTask)) {
      throw new BadInputException(
          "the task '"
              + spec.task()
              + "' needs all its data in one place; train it on one machine");
    }
    TrainOptions options = instance.options();
    refuse(options.devShare() > 0, "dev-share", "0");
    refuse(options.testShare() > 0, "test-share", "0");
    refuse(options.minSteps() > 0, "min-steps", "0");
    refuse(options.minutes() > 0, "minutes", "0");
    refuse(!options.pretrain().isEmpty(), "pretrain", "nothing");
    return options;
  }

  private static void refuse(boolean set, String option, String off) {
    if (set) {
      throw new BadInputException(
          "train." + option + " does not apply to training in rounds; set it to " + off);
    }
  }

  private <T> T with(Function<ModelInstance<Object>, T> work) {
    try (ModelInstance<Object> instance = spec.fresh(recipe)) {
      return work.apply(instance);
    }
  }

  private static <E> CountingTask<E> counting(ModelInstance<E> instance) {
    return (CountingTask<E>) instance.task();
  }

  private static <E> List<E> read(ModelInstance<E> instance, List<Source> sources) {
    List<E> all = new ArrayList<>();
    for (Source source : sources) {
      try (Stream<E> examples = instance.task().read(source, Task.Purpose.LABELLED)) {
        examples.forEachOrdered(all::add);
      }
    }
    return all;
  }
}
