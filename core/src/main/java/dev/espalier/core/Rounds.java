package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.Keys;
import dev.espalier.core.internal.TrainOptions;
import dev.espalier.core.internal.engine.Updater;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The steps of training on data in parts, for a caller that moves bytes between machines. Each
 * machine makes its own from the same {@link Training}. Every array is an ordinary model file.
 *
 * <p>Take the {@link #outline} of one part, {@link #count} every part, and {@link #start} from the
 * sum. Then, {@link #total} times, {@link #train} on every part and {@link #average} the results.
 */
public final class Rounds {
  /**
   * How far a model has come.
   *
   * @param examples how many it learned from in its last round
   * @param loss their mean
   */
  public record Status(int rounds, long examples, double loss) {}

  private final Training training;
  private final List<Map<String, String>> layers;
  private final int perEpoch;
  private final int total;

  Rounds(Training training, int perEpoch) {
    if (perEpoch < 1) {
      throw new BadInputException("an epoch cannot have " + perEpoch + " rounds; give 1 or more");
    }
    this.training = training;
    this.perEpoch = perEpoch;
    layers = new ArrayList<>(Defaults.of(training));
    layers.add(1, Map.of("train.dev-share", "0"));
    total = Math.multiplyExact(perEpoch, with(assembly -> checked(assembly).epochs()));
  }

  /** How many rounds the run has. */
  public int total() {
    return total;
  }

  /** See {@link CountingTask#outline}. */
  public Preparation outline(List<Source> sample) {
    return with(
        assembly -> {
          List<Object> examples = read(assembly, sample);
          if (examples.isEmpty()) {
            throw new BadInputException("there are no examples to train on; give some");
          }
          return counting(assembly).outline(examples);
        });
  }

  public Counts count(List<Source> part, Preparation outline) {
    return with(assembly -> counting(assembly).count(read(assembly, part), outline));
  }

  /**
   * Returns the untrained model. Only this step reads files that options name, such as vectors.
   *
   * @param origins facts about the data, for the model's provenance
   */
  public byte[] start(Counts sum, Preparation outline, Map<String, String> origins) {
    return with(
        assembly -> {
          Preparation preparation = counting(assembly).prepare(sum, outline);
          build(assembly, preparation);
          Keys.requireUsed(training.settings.keySet(), List.of(assembly.assembler().settings()));
          Map<String, String> facts = new LinkedHashMap<>(origins);
          facts.put("rounds per epoch", Integer.toString(perEpoch));
          return new ModelFile(
                  Manifests.of(training, assembly, preparation, Map.of(), facts),
                  Weights.of(assembly.engine()))
              .bytes();
        });
  }

  /**
   * Returns the model after its next round: one pass over some data, with a fresh optimizer.
   *
   * @param part gives each machine its own shuffling and dropout
   * @throws DivergenceException if the loss or the gradient stays non-finite
   */
  public byte[] train(byte[] model, List<Source> data, int part) {
    RoundFile before = RoundFile.read(model);
    try (Assembly<?> assembly =
        ModelLoader.assemble(
            training.espalier,
            ModelFile.IN_MEMORY,
            before.file(),
            training.settings,
            Rounds::build)) {
      Status status = pass(assembly, data, before.status().rounds(), part);
      Weights weights = Weights.of(assembly.engine());
      Optional<String> overflowed = weights.firstNonFinite();
      if (overflowed.isPresent()) {
        throw new DivergenceException(overflowed.get() + " overflowed");
      }
      return before.with(weights, status).file().bytes();
    } catch (DivergenceException e) {
      throw new DivergenceException(
          "training stopped in round %d: %s; try a lower train.rate or train.clip"
              .formatted(before.status().rounds() + 1, e.getMessage()));
    }
  }

  /** The mean of two results of one round, or of two such means, weighed by their examples. */
  public static byte[] average(byte[] one, byte[] other) {
    return RoundFile.read(one).average(RoundFile.read(other)).file().bytes();
  }

  public static Status status(byte[] model) {
    return RoundFile.read(model).status();
  }

  /** Says why a run that began with {@code start} cannot go on from a model, if it cannot. */
  public Optional<String> difference(byte[] model, byte[] start) {
    return RoundFile.read(model).difference(RoundFile.read(start), training.espalier.catalog());
  }

  private <E> Status pass(Assembly<E> assembly, List<Source> data, int round, int part) {
    TrainOptions options = assembly.options();
    long seed = Seeds.derive(Seeds.derive(training.seed, "round", round), "part", part);
    List<Batch> batches =
        assembly
            .network()
            .batches(
                read(assembly, data),
                new Buckets(options.batch(), Seeds.random(seed, "batches", 0)));
    int epochs = round / perEpoch;
    Stint stint = Stint.NONE;
    try (Updater updater = new Updater(assembly.engine(), assembly.optimizer())) {
      Stepper stepper = new Stepper(assembly.engine(), updater, options.clip());
      for (int step = 0; step < batches.size(); step++) {
        Batch batch = batches.get(step);
        long updates = (long) round * batches.size() + step;
        double rate =
            Trainer.rate(options, (double) updates / batches.size() / total, updates, epochs, 0);
        OptionalDouble loss =
            stepper.step(batch, Seeds.derive(seed, "step", step), rate, epochs + 1, step + 1);
        stint = stint.then(batch, loss);
      }
      if (!batches.isEmpty()) {
        stepper.endEpoch(batches.size());
      }
    }
    return new Status(round + 1, stint.seen(), stint.lossSum() / Math.max(1, stint.seen()));
  }

  private TrainOptions checked(Assembly<?> assembly) {
    if (!(assembly.task() instanceof CountingTask)) {
      throw new BadInputException(
          "the task '"
              + training.task
              + "' needs all its data in one place; train it on one machine");
    }
    TrainOptions options = assembly.options();
    refuse(options.devShare() > 0, "dev-share", "0");
    refuse(options.testShare() > 0, "test-share", "0");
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

  /** The optimizer is made too, so that its options are checked and stored. */
  private static void build(Assembly<?> assembly, Preparation preparation) {
    assembly.build(preparation);
    assembly.optimizer();
  }

  private <T> T with(Function<Assembly<Object>, T> work) {
    try (Assembly<Object> assembly =
        training.assemble(training.model, layers, UnaryOperator.identity())) {
      return work.apply(assembly);
    }
  }

  private static <E> CountingTask<E> counting(Assembly<E> assembly) {
    return (CountingTask<E>) assembly.task();
  }

  private static <E> List<E> read(Assembly<E> assembly, List<Source> sources) {
    List<E> all = new ArrayList<>();
    for (Source source : sources) {
      try (Stream<E> examples = assembly.task().read(source, Task.Purpose.LABELLED)) {
        examples.forEachOrdered(all::add);
      }
    }
    return all;
  }
}
