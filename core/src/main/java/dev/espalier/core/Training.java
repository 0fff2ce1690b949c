package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.AtomicFile;
import dev.espalier.core.internal.Keys;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Describes a training run. Only the training data must be given. */
public final class Training {
  final Espalier espalier;
  final String task;
  final String model;
  final List<Source> train = new ArrayList<>();
  final List<Source> dev = new ArrayList<>();
  final List<Source> test = new ArrayList<>();
  final Map<String, String> settings = new LinkedHashMap<>();
  long seed = 1;
  @Nullable Path out;
  boolean resume;
  TrainingListener listener = new TrainingListener() {};
  @Nullable Consumer<Review> reviews;
  BooleanSupplier cancelled = () -> false;

  Training(Espalier espalier, String task, String model) {
    this.espalier = espalier;
    this.task = task;
    this.model = model;
  }

  /** Adds examples to learn from. */
  public Training on(Source source) {
    train.add(source);
    return this;
  }

  /** Adds examples to choose the best epoch by. Without any, a share of the others is held out. */
  public Training dev(Source source) {
    dev.add(source);
    return this;
  }

  /** Adds a set that is scored by itself, once, at the end. */
  public Training test(Source source) {
    test.add(source);
    return this;
  }

  /** Sets {@code component.option}, or a bare {@code option} of every component that has it. */
  public Training set(String key, Object value) {
    settings.put(key, value.toString());
    return this;
  }

  public Training seed(long value) {
    seed = value;
    return this;
  }

  /** Writes the model there at the end, and a checkpoint beside it meanwhile. */
  public Training saveTo(Path file) {
    out = file;
    return this;
  }

  /** Goes on from the checkpoint that the same run left, if there is one. */
  public Training resume() {
    resume = true;
    return this;
  }

  public Training listener(TrainingListener value) {
    listener = value;
    return this;
  }

  /** Asks for a review of the finished model, which there is only if some data is held out. */
  public Training review(Consumer<Review> reader) {
    reviews = reader;
    return this;
  }

  /** Asked before every step. A cancelled run leaves its checkpoint, and writes no model. */
  public Training cancelWhen(BooleanSupplier condition) {
    cancelled = condition;
    return this;
  }

  /**
   * Trains on this thread, and returns the model of the best epoch for the caller to close.
   *
   * @throws BadInputException if the data, an option or the output path is at fault
   * @throws DivergenceException if the loss or the gradient stays non-finite
   * @throws java.util.concurrent.CancellationException if the run is cancelled
   */
  public Model run() {
    return new TrainingRun<>(this).run();
  }

  /**
   * Starts a model that learns from streams, in place of a run, for the caller to close. With
   * {@link #resume}, it goes on from the model file if there is one.
   *
   * @throws BadInputException if the task cannot learn online, or an option is at fault
   */
  public OnlineModel online() {
    if (!train.isEmpty() || !dev.isEmpty() || !test.isEmpty()) {
      throw new IllegalStateException("an online model takes its data through learn()");
    }
    checkSettings();
    return new OnlineModel(OnlineRun.start(this), out);
  }

  /**
   * Gives the steps of training on several machines, in place of a run.
   *
   * @param perEpoch how often in an epoch the machines' weights are averaged
   * @throws BadInputException if the task cannot train so, or an option is at fault
   */
  public Rounds inRounds(int perEpoch) {
    if (!train.isEmpty() || !dev.isEmpty() || !test.isEmpty() || out != null) {
      throw new IllegalStateException("the caller of rounds holds their data and their files");
    }
    checkSettings();
    return new Rounds(this, perEpoch);
  }

  /** Refuses whatever is wrong before any data is read. */
  void check() {
    if (train.isEmpty()) {
      throw new BadInputException("there is no training data; name some");
    }
    checkSettings();
  }

  private void checkSettings() {
    Keys.requireKnown(settings.keySet(), espalier.catalog());
    if (out != null) {
      AtomicFile.requireWritable(out);
    } else if (resume) {
      throw new BadInputException("a run can resume only from beside its model file; name that");
    }
  }

  <E> Assembly<E> assemble(
      String name, List<Map<String, String>> layers, UnaryOperator<Parameters> origin) {
    return new Assembly<>(
        espalier.assembler(layers),
        new Assembly.Plan(task, name, espalier.runtime(), seed),
        origin);
  }
}
