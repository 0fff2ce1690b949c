package dev.espalier.core.internal.model;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Generator;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.StoredWeights;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.OptionField;
import dev.espalier.core.internal.wiring.Settings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeSet;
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
    ModelInfo info = stored.manifest().info();
    Keys.requireKnown(settings.keySet(), installation.catalog());
    requireInstalled(installation.catalog(), stored.manifest(), file);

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
      Keys.requireUsed(settings.keySet(), List.of(instance.settings(), generators(installation)));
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

  private static void requireInstalled(Catalog catalog, ModelFile.Manifest manifest, Path file) {
    Map<String, List<OptionField>> installed = catalog.options();
    for (String name : manifest.requires()) {
      List<OptionField> fields = installed.get(name);
      if (fields == null) {
        throw BadInputException.in(
                file.toString(),
                "it needs the component '" + name + "', whose plug-in is absent",
                Catalog.ADD_A_JAR)
            .as(BadInputException.Kind.MODEL);
      }
      Set<String> unknown =
          new TreeSet<>(manifest.info().options().getOrDefault(name, Map.of()).keySet());
      fields.forEach(field -> unknown.remove(field.name()));
      if (!unknown.isEmpty()) {
        throw BadInputException.in(
                file.toString(),
                "it sets the options " + unknown + ", which the installed '" + name + "' lacks",
                "use the version of that plug-in that it was trained with")
            .as(BadInputException.Kind.MODEL);
      }
    }
  }
}
