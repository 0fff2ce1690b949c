package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Generator;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.internal.Assembler;
import dev.espalier.core.internal.Catalog;
import dev.espalier.core.internal.Keys;
import dev.espalier.core.internal.OptionField;
import dev.espalier.core.internal.Settings;
import dev.espalier.core.internal.io.Safetensors;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** Builds the model that a file describes, from the installed components. */
final class ModelLoader {
  private ModelLoader() {}

  static Model load(Espalier espalier, Path file, ModelFile stored, Map<String, String> settings) {
    return new Model(
        stored.manifest(), assemble(espalier, file, stored, settings, Assembly::build));
  }

  /** Has {@code builder} declare the parameters, which take their values from the file. */
  static Assembly<?> assemble(
      Espalier espalier,
      Path file,
      ModelFile stored,
      Map<String, String> settings,
      BiConsumer<Assembly<?>, Preparation> builder) {
    ModelInfo info = stored.manifest().info();
    Keys.requireKnown(settings.keySet(), espalier.catalog());
    requireInstalled(espalier.catalog(), stored.manifest(), file);

    // A runtime's options suit a machine rather than a model.
    Map<String, Map<String, String>> options = new HashMap<>(info.options());
    options.remove(espalier.runtime());
    Assembler assembler = espalier.assembler(List.of(settings, Keys.flatten(options)));
    Map<String, Safetensors.Array> unclaimed = new TreeMap<>(stored.weights().arrays());
    Preparation preparation = stored.manifest().preparation();
    Assembly<?> assembly =
        new Assembly<>(
            assembler,
            new Assembly.Plan(info.task(), info.model(), espalier.runtime(), info.seed()),
            parameters -> new StoredParameters(parameters, "", unclaimed, preparation, file));
    try {
      build(assembly, builder, preparation, file);
      if (!unclaimed.isEmpty()) {
        throw BadInputException.in(
            file.toString(),
            "the model has no place for the weights " + unclaimed.keySet(),
            StoredParameters.MISMATCH);
      }
      Keys.requireUsed(settings.keySet(), List.of(assembler.settings(), generators(espalier)));
      return assembly;
    } catch (RuntimeException | Error e) {
      assembly.close();
      throw e;
    }
  }

  /** A task trusts its tables, which in a file may have been written by anything. */
  private static void build(
      Assembly<?> assembly,
      BiConsumer<Assembly<?>, Preparation> builder,
      Preparation preparation,
      Path file) {
    try {
      builder.accept(assembly, preparation);
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException
        | NegativeArraySizeException e) {
      throw new BadInputException(
          file
              + ": no model can be built from its tables ("
              + e
              + "); "
              + StoredParameters.MISMATCH,
          e);
    }
  }

  /** Any generator may yet be named as a source, so its options count as used. */
  static Settings generators(Espalier espalier) {
    Settings settings = new Settings(List.of());
    for (String name : espalier.catalog().names(Generator.class::isAssignableFrom)) {
      espalier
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
            Catalog.ADD_A_JAR);
      }
      Set<String> unknown =
          new TreeSet<>(manifest.info().options().getOrDefault(name, Map.of()).keySet());
      fields.forEach(field -> unknown.remove(field.name()));
      if (!unknown.isEmpty()) {
        throw BadInputException.in(
            file.toString(),
            "it sets the options " + unknown + ", which the installed '" + name + "' lacks",
            "use the version of that plug-in that it was trained with");
      }
    }
  }
}
