package dev.espalier.core.internal.training;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Optimizer;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.transfer.Origin;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Kind;
import dev.espalier.core.internal.wiring.OptionField;
import dev.espalier.core.internal.wiring.Settings;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts the sources of a run's options in their order of precedence. */
final class OptionLayers {
  private OptionLayers() {}

  /**
   * The user's settings, those of the model to start from, the model's defaults, then the task's.
   */
  static List<Map<String, String>> of(RunSpec spec) {
    Map<String, String> defaults = model(spec, spec.model()).defaults();
    Origin origin = spec.origin();
    if (origin == null) {
      return layers(spec, List.of(ResumedRun.optionsAddedSince(spec), defaults));
    }
    Map<String, String> carried = origin.options(spec.installation(), spec.task(), spec.model());
    return layers(spec, List.of(carried, defaults));
  }

  /**
   * The first model is sized like the real one, so that their weights fit, but trained its own way.
   */
  static List<Map<String, String>> ofPretraining(RunSpec spec, String first) {
    Map<String, String> real = new HashMap<>(model(spec, spec.model()).defaults());
    for (OptionField field : OptionField.of(TrainOptions.class)) {
      real.remove(Catalog.TRAIN + "." + field.name());
    }
    return layers(spec, List.of(real, model(spec, first).defaults()));
  }

  private static List<Map<String, String>> layers(RunSpec spec, List<Map<String, String>> models) {
    Catalog catalog = spec.installation().catalog();
    List<Map<String, String>> layers = new ArrayList<>(models);
    layers.add(catalog.get(spec.task(), Task.class).defaults());
    String expected = optimizer(layers);
    layers.add(0, spec.settings());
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

  private static Component model(RunSpec spec, String name) {
    Catalog catalog = spec.installation().catalog();
    if (catalog.find(name).isEmpty() && new File(name).isFile()) {
      throw BadInputException.in(
              name,
              "a file, where the name of a kind of model is needed",
              "to go on from a stored model give it to --from, or else name one that 'espalier list' shows")
          .as(BadInputException.Kind.USAGE);
    }
    return catalog.get(name, "model", Kind::isModel);
  }
}
