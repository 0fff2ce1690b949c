package dev.espalier.core.internal.model;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Generator;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.StoredWeights;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.Settings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;

/** Builds the model that a file describes, from the installed components. */
public final class ModelLoader {
  private ModelLoader() {}

  /** Has {@code builder} declare the parameters, which take their values from the file. */
  public static ModelInstance<?> load(
      Installation installation,
      Path file,
      ModelFile stored,
      Map<String, String> settings,
      BiConsumer<ModelInstance<?>, Preparation> builder) {
    Keys.requireKnown(settings.keySet(), installation.catalog());
    PartRecords parts = new PartRecords(stored.manifest(), file);
    ModelInstance<?> instance =
        parts.withItsParts(installation, own -> loadOn(own, file, stored, settings, builder));
    parts.warnOfChanges(instance);
    return instance;
  }

  private static ModelInstance<?> loadOn(
      Installation installation,
      Path file,
      ModelFile stored,
      Map<String, String> settings,
      BiConsumer<ModelInstance<?>, Preparation> builder) {
    ModelInfo info = stored.manifest().info();

    // A runtime's options suit a machine rather than a model.
    Map<String, Map<String, String>> options = new HashMap<>(info.options());
    options.remove(installation.runtime());
    StoredWeights weights = new StoredWeights(stored, file.toString());
    Preparation preparation = stored.manifest().preparation();
    ModelInstance<?> instance =
        new ModelInstance<>(
            installation,
            new ModelInstance.Recipe(
                info.task(), info.model(), info.seed(), List.of(settings, Keys.flatten(options))),
            weights);
    try {
      build(instance, builder, preparation, file);
      weights.requireAllTaken();
      if (!settings.isEmpty()) {
        Keys.requireUsed(settings.keySet(), List.of(instance.settings(), generators(installation)));
      }
      return instance;
    } catch (RuntimeException | Error e) {
      instance.close();
      throw e;
    }
  }

  /** A task trusts its tables, which in a file may have been written by anything. */
  private static void build(
      ModelInstance<?> instance,
      BiConsumer<ModelInstance<?>, Preparation> builder,
      Preparation preparation,
      Path file) {
    try {
      builder.accept(instance, preparation);
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException
        | NegativeArraySizeException e) {
      throw BadInputException.in(
              file.toString(),
              "no model can be built from its tables (" + e + ")",
              StoredWeights.MISMATCH)
          .as(BadInputException.Kind.MODEL)
          .causedBy(e);
    }
  }

  /** Any generator may yet be named as a source, so its options count as used. */
  public static Settings generators(Installation installation) {
    Settings settings = new Settings(List.of());
    for (String name : installation.catalog().names(Generator.class::isAssignableFrom)) {
      installation
          .catalog()
          .get(name, Generator.class)
          .options()
          .ifPresent(record -> settings.resolve(name, record));
    }
    return settings;
  }
}
