package dev.espalier.api.task;

import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import java.util.List;

/**
 * Makes a trained model a part of another, whose file then holds both. A task's constructor may ask
 * for it.
 */
@FunctionalInterface
public interface TrainedModels {
  /**
   * Declares a stored model's weights, frozen, below the given parameters. The file is read only
   * when the whole is first built, and not when it is loaded.
   */
  Part include(Parameters parameters, String file);

  /** A model inside another. */
  interface Part {
    /** The name of the task that it was trained for. */
    String task();

    /** Answers as it would alone, without dropout even if the scope is one of training. */
    List<Prediction> predict(Scope scope, Source inputs);
  }
}
