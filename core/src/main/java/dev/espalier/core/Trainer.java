package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Optimizer;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Scores;
import dev.espalier.core.TrainingListener.Progress;
import dev.espalier.core.internal.TrainOptions;
import dev.espalier.core.internal.engine.Engine;
import dev.espalier.core.internal.engine.Updater;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Trains one model, epoch by epoch, and keeps the weights of its best. */
final class Trainer<E> {
  private static final Logger log = LoggerFactory.getLogger(Trainer.class);

  /**
   * One model's share of a run.
   *
   * @param seconds its time budget, which may be infinite
   */
  record Stage<E>(
      String model,
      Assembly<E> assembly,
      Optimizer optimizer,
      int epochs,
      double seconds,
      boolean pretraining) {}

  private final Training training;
  private final Stage<E> stage;
  private final Dataset<E> data;
  private final Checkpoints checkpoints;
  private final Engine engine;
  private final TrainOptions options;
  private History history = History.EMPTY;
  private Weights best = new Weights(Map.of());
  private Stint stint = Stint.NONE;
  private final Map<String, double[]> carried = new HashMap<>();
  private long origin;

  Trainer(Training training, Stage<E> stage, Dataset<E> data, Checkpoints checkpoints) {
    this.training = training;
    this.stage = stage;
    this.data = data;
    this.checkpoints = checkpoints;
    engine = stage.assembly().engine();
    options = stage.assembly().options();
  }

  History history() {
    return history;
  }

  /** The weights of {@link History#bestEpoch}. */
  Weights best() {
    return best;
  }

  void train(Optional<Checkpoint> start) {
    training.listener.started(
        new TrainingListener.Start(
            stage.model(), Weights.count(engine), data.train.size(), data.dev.size()));
    try (Updater updater = new Updater(engine, stage.optimizer())) {
      origin = System.nanoTime();
      start.ifPresentOrElse(
          checkpoint -> restore(checkpoint, updater),
          () -> stage.assembly().calibrate(data.train, 0));
      Stepper stepper = new Stepper(engine, updater, options.clip());
      while (!finished()) {
        double began = seconds();
        Progress last = epoch(stepper, updater);
        stage.assembly().calibrate(data.train, last.epoch());
        judge(last, began, updater);
      }
    }
  }

  private void restore(Checkpoint checkpoint, Updater updater) {
    if (checkpoint.current().assignTo(engine) != engine.declared().size()) {
      throw new BadInputException("the checkpoint does not fit the model; leave out --resume");
    }
    updater.restore(checkpoint.position().updates(), checkpoint.memory());
    history = checkpoint.position().history();
    best = checkpoint.best();
    stint = checkpoint.position().stint();
    carried.putAll(checkpoint.carried());
    origin -= (long) (checkpoint.position().seconds() * 1e9);
  }

  private boolean finished() {
    if (history.epochs() >= stage.epochs()) {
      return true;
    }
    if (options.patience() > 0 && history.stale() >= options.patience()) {
      log.info("stopping, since {} epochs brought no better score", history.stale());
      return true;
    }
    if (history.epochs() > 0 && seconds() >= stage.seconds()) {
      log.info("stopping, since the time is up");
      return true;
    }
    return false;
  }

  private Progress epoch(Stepper stepper, Updater updater) {
    int epoch = history.epochs() + 1;
    long seed =
        Seeds.derive(training.seed, stage.pretraining() ? "pretraining epoch" : "epoch", epoch);
    List<Batch> batches =
        stage
            .assembly()
            .network()
            .batches(
                data.train,
                new Buckets(options.batch(), Seeds.random(seed, "batches", 0), carried));
    if (batches.isEmpty()) {
      throw new BadInputException("the task makes no batch of the training data; give more of it");
    }
    double began = seconds();
    long seenBefore = stint.seen();
    Supplier<Checkpoint> current = () -> checkpoint(Weights.of(engine), updater);
    Progress progress;
    do {
      if (training.cancelled.getAsBoolean()) {
        checkpoints.write(current);
        throw new CancellationException("training was cancelled in epoch " + epoch);
      }
      // After a skipped step, a resumed run would miscount the failures in a row.
      if (stint.steps() > 0 && !stepper.isFailing()) {
        checkpoints.offerWithinEpoch(current);
      }
      Batch batch = batches.get(stint.steps());
      double rate =
          rate(
              options, done(batches.size()), updater.steps(), history.epochs(), history.plateaus());
      int step = stint.steps() + 1;
      stint =
          stint.then(
              batch, stepper.step(batch, Seeds.derive(seed, "step", step), rate, epoch, step));
      double now = seconds();
      Duration left = duration(now / done(batches.size()) - now);
      double loss = stint.lossSum() / stint.seen();
      double speed = (stint.seen() - seenBefore) / (now - began);
      progress = new Progress(epoch, stage.epochs(), step, batches.size(), loss, rate, speed, left);
      training.listener.stepped(progress);
    } while (stint.steps() < batches.size() && seconds() < stage.seconds());
    stepper.endEpoch(stint.steps());
    stint = Stint.NONE;
    carried.clear();
    return progress;
  }

  /** How much is over of the steps or of the time, whichever runs out first. */
  private double done(int steps) {
    double ofSteps = (history.epochs() + (double) stint.steps() / steps) / stage.epochs();
    return Math.min(1, Math.max(ofSteps, seconds() / stage.seconds()));
  }

  static double rate(TrainOptions options, double done, long updates, int epochs, int plateaus) {
    double warmth = updates < options.warmup() ? (updates + 1.0) / options.warmup() : 1;
    return options.rate()
        * warmth
        * options.schedule().factor(done, epochs, plateaus, options.decay());
  }

  private void judge(Progress last, double began, Updater updater) {
    Weights current = Weights.of(engine);
    Optional<String> overflowed = current.firstNonFinite();
    if (overflowed.isPresent()) {
      throw new DivergenceException(overflowed.get() + " overflowed in epoch " + last.epoch());
    }
    Optional<Scores> dev = stage.assembly().evaluate(data.dev.stream());
    history = history.after(dev);
    if (history.lastIsBest()) {
      best = current;
    }
    training.listener.epochEnded(
        new TrainingListener.Epoch(last, duration(seconds() - began), dev, history.lastIsBest()));
    checkpoints.offer(() -> checkpoint(current, updater));
  }

  private Checkpoint checkpoint(Weights current, Updater updater) {
    Checkpoint.Position position =
        new Checkpoint.Position(
            checkpoints.run(), stage.pretraining(), history, stint, updater.steps(), seconds());
    return new Checkpoint(position, current, best, updater.memory(), carried);
  }

  private double seconds() {
    return (System.nanoTime() - origin) / 1e9;
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis((long) (seconds * 1000));
  }
}
