package dev.espalier.core.internal.training;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Optimizer;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Scores;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.TrainingListener;
import dev.espalier.core.TrainingListener.Progress;
import dev.espalier.core.internal.data.LengthBuckets;
import dev.espalier.core.internal.data.Seeds;
import dev.espalier.core.internal.data.Split;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.update.Updater;
import dev.espalier.core.internal.inference.Evaluation;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.time.Duration;
import java.util.ArrayList;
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

  /** The share by which another machine's arithmetic may move a score. */
  private static final double ROUNDING = 0.01;

  /**
   * One model's share of a run.
   *
   * @param seconds its time budget, which may be infinite
   */
  record Stage<E>(
      String model,
      ModelInstance<E> instance,
      Optimizer optimizer,
      int epochs,
      double seconds,
      boolean pretraining) {}

  private final RunSpec spec;
  private final Stage<E> stage;
  private final Split<E> data;
  private final Checkpoints checkpoints;
  private final Engine engine;
  private final TrainOptions options;
  private History history = History.EMPTY;
  private Weights best = new Weights(Map.of());
  private EpochProgress elapsed = EpochProgress.NONE;
  private final Map<String, double[]> carried = new HashMap<>();
  private long origin;

  Trainer(RunSpec spec, Stage<E> stage, Split<E> data, Checkpoints checkpoints) {
    this.spec = spec;
    this.stage = stage;
    this.data = data;
    this.checkpoints = checkpoints;
    engine = stage.instance().engine();
    options = stage.instance().options();
  }

  History history() {
    return history;
  }

  /** The weights of {@link History#bestEpoch}. */
  Weights best() {
    return best;
  }

  /**
   * Returns whether anything was left to train.
   *
   * @param uncalibrated false if a trained model has given every parameter its value
   */
  boolean train(Optional<Checkpoint> start, boolean uncalibrated) {
    spec.observers()
        .listener()
        .started(
            new TrainingListener.Start(
                stage.model(), Weights.count(engine), data.train().size(), data.dev().size()));
    try (Updater updater = new Updater(engine, stage.optimizer())) {
      origin = System.nanoTime();
      if (start.isPresent()) {
        restore(start.get(), updater);
      } else if (uncalibrated) {
        stage.instance().calibrate(data.train(), 0);
      }
      GradientDescent descent = new GradientDescent(engine, updater, options.clip());
      boolean trained = false;
      while (!finished()) {
        trained = true;
        double began = seconds();
        Progress last = epoch(descent, updater);
        stage.instance().calibrate(data.train(), last.epoch());
        judge(last, began, updater);
      }
      if (history.epochs() == 0) {
        best = Weights.of(engine);
        history =
            new History(
                0, 0, 0, 0, Evaluation.of(stage.instance(), data.dev().stream()).orElse(null));
      }
      return trained;
    }
  }

  private void restore(Checkpoint checkpoint, Updater updater) {
    if (checkpoint.current().assignTo(engine) != engine.declared().size()) {
      throw new BadInputException("the checkpoint does not fit the model; leave out --resume")
          .as(BadInputException.Kind.MODEL);
    }
    updater.restore(checkpoint.position().updates(), checkpoint.memory());
    history = checkpoint.position().history();
    best = checkpoint.best();
    elapsed = checkpoint.position().elapsed();
    carried.putAll(checkpoint.carried());
    rescoreBest(checkpoint.current());
    origin -= (long) (checkpoint.position().seconds() * 1e9);
  }

  /** A release that mends a reader or a score may make other labels or words of the same bytes. */
  private void rescoreBest(Weights current) {
    Scores stored = history.best();
    if (stored == null) {
      return;
    }
    best.assignTo(engine);
    Scores now = Evaluation.of(stage.instance(), data.dev().stream()).orElse(stored);
    current.assignTo(engine);
    Scores.Metric was = stored.main();
    Scores.Metric is = now.main();
    if (!was.name().equals(is.name())
        || Math.abs(was.value() - is.value()) > ROUNDING * Math.abs(was.value())) {
      log.warn(
          "the checkpoint's best epoch had {} {}, and now has {} {}, so its data is read or scored"
              + " differently than when it was written; train on, or leave out --resume",
          was.name(),
          (float) was.value(),
          is.name(),
          (float) is.value());
      history = new History(history.epochs(), history.plateaus(), 0, history.bestEpoch(), now);
    }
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

  private Progress epoch(GradientDescent descent, Updater updater) {
    int epoch = history.epochs() + 1;
    long seed =
        Seeds.derive(spec.seed(), stage.pretraining() ? "pretraining epoch" : "epoch", epoch);
    List<Batch> batches = batches(epoch, seed);
    double began = seconds();
    long seenBefore = elapsed.seen();
    Supplier<Checkpoint> current = () -> checkpoint(Weights.of(engine), updater);
    Progress progress;
    do {
      if (spec.observers().cancelled().getAsBoolean()) {
        checkpoints.write(current);
        throw new CancellationException("training was cancelled in epoch " + epoch);
      }
      // After a skipped step, a resumed run would miscount the failures in a row.
      if (elapsed.steps() > 0 && !descent.isFailing()) {
        checkpoints.offerWithinEpoch(current);
      }
      Batch batch = batches.get(elapsed.steps());
      double rate =
          rate(
              options, done(batches.size()), updater.steps(), history.epochs(), history.plateaus());
      int step = elapsed.steps() + 1;
      elapsed =
          elapsed.then(
              batch, descent.step(batch, Seeds.derive(seed, "step", step), rate, epoch, step));
      double now = seconds();
      Duration left = duration(now / done(batches.size()) - now);
      double loss = elapsed.lossSum() / elapsed.seen();
      double speed = (elapsed.seen() - seenBefore) / (now - began);
      progress = new Progress(epoch, stage.epochs(), step, batches.size(), loss, rate, speed, left);
      spec.observers().listener().stepped(progress);
    } while (elapsed.steps() < batches.size() && seconds() < stage.seconds());
    descent.endEpoch(elapsed.steps());
    elapsed = EpochProgress.NONE;
    carried.clear();
    return progress;
  }

  private List<Batch> batches(int epoch, long seed) {
    Batching batching =
        new LengthBuckets(options.batch(), Seeds.random(seed, "batches", 0), carried);
    List<Batch> batches = new ArrayList<>();
    do {
      if (!batches.addAll(stage.instance().network().batches(data.epoch(epoch), batching))) {
        throw new BadInputException("the task makes no batch of the training data; give more of it")
            .as(BadInputException.Kind.DATA);
      }
    } while (batches.size() < options.minSteps());
    return batches;
  }

  /** How much is over of the steps or of the time, whichever runs out first. */
  private double done(int steps) {
    double ofSteps = (history.epochs() + (double) elapsed.steps() / steps) / stage.epochs();
    return Math.min(1, Math.max(ofSteps, seconds() / stage.seconds()));
  }

  static double rate(TrainOptions options, double done, long updates, int epochs, int plateaus) {
    double warmth = updates < options.warmup() ? (updates + 1.0) / options.warmup() : 1;
    return options.rate()
        * warmth
        * options.schedule().factor(done, epochs, plateaus, options.decay());
  }

  private void judge(Progress last, double began, Updater updater) {
    Weights trained = Weights.of(engine);
    Optional<String> overflowed = trained.firstNonFinite();
    if (overflowed.isPresent()) {
      throw new DivergenceException(overflowed.get() + " overflowed in epoch " + last.epoch());
    }
    Evaluation<E> first = Evaluation.over(stage.instance(), data.dev().stream());
    boolean tuned = first.tune();
    Weights current = tuned ? Weights.of(engine) : trained;
    Optional<Scores> dev =
        tuned ? Evaluation.of(stage.instance(), data.dev().stream()) : first.scores();
    boolean devDecides = options.patience() > 0 || data.dev().size() >= options.minDev();
    history = devDecides ? history.after(dev) : history.keepingLast(dev);
    if (history.lastIsBest()) {
      best = current;
    }
    spec.observers()
        .listener()
        .epochEnded(
            new TrainingListener.Epoch(
                last, duration(seconds() - began), dev, history.lastIsBest()));
    checkpoints.offer(() -> checkpoint(current, updater));
  }

  private Checkpoint checkpoint(Weights current, Updater updater) {
    Checkpoint.Position position =
        new Checkpoint.Position(
            checkpoints.run(), stage.pretraining(), history, elapsed, updater.steps(), seconds());
    return new Checkpoint(position, current, best, updater.memory(), carried);
  }

  private double seconds() {
    return (System.nanoTime() - origin) / 1e9;
  }

  private static Duration duration(double seconds) {
    return Duration.ofMillis((long) (seconds * 1000));
  }
}
