package dev.espalier.core.internal.model;

import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Weights;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Describes a model for its file. */
public final class Manifests {
  private Manifests() {}

  /**
   * Adds no time to the provenance, so that the same run writes the same bytes.
   *
   * @param history what the model learned from, and for how long
   */
  public static ModelFile.Manifest of(
      ModelInstance<?> instance,
      Preparation preparation,
      Map<String, Scores> scores,
      Map<String, String> history) {
    Map<String, String> provenance = new LinkedHashMap<>(history);
    provenance.put("runtime", instance.installation().runtime());
    provenance.put("threads", String.valueOf(instance.installation().threads().count()));
    provenance.put(
        "espalier",
        Objects.requireNonNullElse(
            Manifests.class.getPackage().getImplementationVersion(), "unpackaged"));
    provenance.put("java", Runtime.version().toString());
    provenance.put("platform", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    provenance.putAll(PartRecords.describe(instance));
    provenance.putAll(instance.assembler().facts());
    ModelInfo info =
        new ModelInfo(
            instance.recipe().task(),
            instance.recipe().model(),
            instance.recipe().seed(),
            Weights.count(instance.engine()),
            instance.settings().resolved(),
            scores,
            provenance);
    Map<String, List<String>> tables = new TreeMap<>(preparation.tables());
    instance
        .engine()
        .tables()
        .forEach((path, table) -> tables.put(ModelFile.tableKey(path), table));
    return new ModelFile.Manifest(info, instance.assembler().parts(), new Preparation(tables));
  }
}
