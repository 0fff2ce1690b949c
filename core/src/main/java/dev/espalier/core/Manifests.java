package dev.espalier.core;

import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Describes a model for its file. */
final class Manifests {
  private Manifests() {}

  /**
   * Adds no time to the provenance, so that the same run writes the same bytes.
   *
   * @param history what the model learned from, and for how long
   */
  static ModelFile.Manifest of(
      Training training,
      Assembly<?> assembly,
      Preparation preparation,
      Map<String, Scores> scores,
      Map<String, String> history) {
    Map<String, String> provenance = new LinkedHashMap<>(history);
    provenance.put("runtime", training.espalier.runtime());
    provenance.put("threads", String.valueOf(training.espalier.threads().count()));
    provenance.put(
        "espalier",
        Objects.requireNonNullElse(
            Espalier.class.getPackage().getImplementationVersion(), "unpackaged"));
    provenance.put("java", Runtime.version().toString());
    provenance.put("platform", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    provenance.putAll(assembly.assembler().facts());
    ModelInfo info =
        new ModelInfo(
            training.task,
            training.model,
            assembly.seed(),
            Weights.count(assembly.engine()),
            assembly.assembler().settings().resolved(),
            scores,
            provenance);
    Map<String, List<String>> tables = new TreeMap<>(preparation.tables());
    assembly
        .engine()
        .tables()
        .forEach((path, table) -> tables.put(ModelFile.tableKey(path), table));
    return new ModelFile.Manifest(info, assembly.assembler().parts(), new Preparation(tables));
  }
}
