package dev.espalier.core.internal.training;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Gradients;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.update.Updater;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes steps of gradient descent, and keeps non-finite numbers from the weights. */
final class GradientDescent {
  private static final Logger log = LoggerFactory.getLogger(GradientDescent.class);
  private static final int MAX_FAILURES_IN_A_ROW = 10;

  private final Engine engine;
  private final Updater updater;
  private final double clip;
  private int failuresInARow;
  private int failures;
  private String lastFailure = "";

  GradientDescent(Engine engine, Updater updater, double clip) {
    this.engine = engine;
    this.updater = updater;
    this.clip = clip;
  }

  /** Returns the batch's loss, or nothing if the step was skipped. Both numbers count from 1. */
  OptionalDouble step(Batch batch, long seed, double rate, int epoch, int step) {
    try (Pass pass = engine.training(seed)) {
      return descend(pass, batch.loss().get(), rate, () -> "step " + step + " of epoch " + epoch);
    }
  }

  /** The same, for a loss that has been computed. {@code place} names the step in a message. */
  OptionalDouble descend(Pass pass, Tensor loss, double rate, Supplier<String> place) {
    double value = pass.withAddedLosses(loss).value();
    Gradients gradients = pass.backward(loss);
    double norm = gradients.norm();
    if (Double.isFinite(value) && Double.isFinite(norm)) {
      updater.apply(gradients, rate, clip > 0 && norm > clip ? clip / norm : 1);
      failuresInARow = 0;
      return OptionalDouble.of(value);
    }
    String culprit =
        gradients.firstNonFinite().map(parameter -> " of " + parameter.path()).orElse("");
    skip(
        "at "
            + place.get()
            + " the loss is "
            + value
            + (Double.isFinite(norm) ? "" : " and the gradient" + culprit + " is not finite"));
    return OptionalDouble.empty();
  }

  /** Whether the last step was skipped. */
  boolean isFailing() {
    return failuresInARow > 0;
  }

  private void skip(String failure) {
    lastFailure = failure;
    if (++failuresInARow == MAX_FAILURES_IN_A_ROW) {
      throw new DivergenceException(
          failure + ", after " + (failuresInARow - 1) + " such steps in a row");
    }
    failures++;
  }

  /** Reports the steps that were skipped, and stops a run in which all were. */
  void endEpoch(int steps) {
    if (failures == steps) {
      throw new DivergenceException(lastFailure + ", and no step of that epoch did better");
    }
    report(steps);
  }

  /** Reports the steps that were skipped, of so many since the last report. */
  void report(long steps) {
    if (failures > 0) {
      log.warn("skipped {} of {} steps: {}", failures, steps, lastFailure);
    }
    failures = 0;
    failuresInARow = 0;
  }
}
