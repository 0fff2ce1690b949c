package dev.espalier.core;

import dev.espalier.api.task.Scores;
import java.time.Duration;
import java.util.Optional;

/** Hears how a run is going, on the thread that trains. */
public interface TrainingListener {
  /** A model starts to train. A run with {@code train.pretrain} or {@code train.refit} has two. */
  default void started(Start start) {}

  /** Called after every step, so it should be quick. */
  default void stepped(Progress progress) {}

  default void epochEnded(Epoch epoch) {}

  /** The model, and how many examples it trains on and is judged by. */
  record Start(String model, long parameters, int train, int dev) {}

  /**
   * The state of an epoch.
   *
   * @param epoch from 1
   * @param step how many of its {@code steps} are over
   * @param loss the mean so far of the task's loss and the terms that the model adds
   * @param speed examples, or tokens of running text, a second
   * @param left an estimate for all of this model's epochs
   */
  record Progress(
      int epoch,
      int epochs,
      int step,
      int steps,
      double loss,
      double rate,
      double speed,
      Duration left) {}

  /**
   * An epoch that is over.
   *
   * @param last its state after its last step
   * @param best whether its weights are now the ones to keep
   */
  record Epoch(Progress last, Duration took, Optional<Scores> dev, boolean best) {}
}
