package dev.espalier.core.internal.training;

import dev.espalier.api.StartingWeights;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.Kind;
import java.util.List;
import java.util.Map;

/** Builds a model as a training run would begin with it, for a task that needs no data. */
public final class Untrained {
  public static final Preparation NO_TABLES = new Preparation(Map.of());

  private Untrained() {}

  /** Returns the model, for the caller to close. */
  public static ModelInstance<?> build(
      Installation installation, String task, String model, Map<String, String> settings) {
    Catalog catalog = installation.catalog();
    Keys.requireKnown(settings.keySet(), catalog);
    List<Map<String, String>> layers =
        List.of(
            settings,
            catalog.get(model, "model", Kind::isModel).defaults(),
            catalog.get(task, Task.class).defaults());
    ModelInstance<?> instance =
        new ModelInstance<>(
            installation,
            new ModelInstance.Recipe(task, model, RunSpec.DEFAULT_SEED, layers),
            StartingWeights.Declaration::initializer);
    try {
      instance.build(NO_TABLES);
      Keys.requireUsed(settings.keySet(), List.of(instance.settings()));
      return instance;
    } catch (RuntimeException | Error e) {
      instance.close();
      throw e;
    }
  }
}
