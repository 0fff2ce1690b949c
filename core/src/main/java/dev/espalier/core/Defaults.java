package dev.espalier.core;

import dev.espalier.api.Component;
import dev.espalier.api.Optimizer;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.Catalog;
import dev.espalier.core.internal.Kind;
import dev.espalier.core.internal.OptionField;
import dev.espalier.core.internal.Settings;
import dev.espalier.core.internal.TrainOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts the sources of a run's options in their order of precedence. */
final class Defaults {
  private Defaults() {}

  /** The user's settings, the model's defaults, then the task's. */
  static List<Map<String, String>> of(Training training) {
    return layers(training, List.of(model(training, training.model).defaults()));
  }

  /**
   * The first model is sized like the real one, so that their weights fit, but trained its own way.
   */
  static List<Map<String, String>> ofPretraining(Training training, String first) {
    Map<String, String> real = new HashMap<>(model(training, training.model).defaults());
    for (OptionField field : OptionField.of(TrainOptions.class)) {
      real.remove(Catalog.TRAIN + "." + field.name());
    }
    return layers(training, List.of(real, model(training, first).defaults()));
  }

  private static List<Map<String, String>> layers(
      Training training, List<Map<String, String>> models) {
    Catalog catalog = training.espalier.catalog();
    List<Map<String, String>> layers = new ArrayList<>(models);
    layers.add(catalog.get(training.task, Task.class).defaults());
    String expected = optimizer(layers);
    layers.add(0, training.settings);
    String chosen = optimizer(layers);
    // A rate that was meant for one optimizer is no default for another.
    layers.add(
        chosen.equals(expected) ? layers.size() : 1,
        catalog.get(chosen, Optimizer.class).defaults());
    return layers;
  }

  private static String optimizer(List<Map<String, String>> layers) {
    return new Settings(layers).resolve(Catalog.TRAIN, TrainOptions.class).optimizer();
  }

  private static Component model(Training training, String name) {
    return training.espalier.catalog().get(name, "model", Kind::isModel);
  }
}
