package dev.espalier.core;

import com.google.gson.reflect.TypeToken;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.core.io.Safetensors;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The contents of a model file, as docs/model-file.md describes them. */
record ModelFile(Manifest manifest, Weights weights) {
  private static final String TYPE = "model";

  /**
   * All but the weights.
   *
   * @param requires the components that the network is built from
   */
  record Manifest(ModelInfo info, List<String> requires, Preparation preparation) {}

  /** Where a table that a component declares lies among the task's own. */
  static String tableKey(String path) {
    return "parameters/" + path;
  }

  void write(Path file) {
    ModelInfo info = manifest.info();
    Map<String, String> metadata =
        Map.of(
            "task", info.task(),
            "model", info.model(),
            "seed", Long.toString(info.seed()),
            "requires", Archive.json(manifest.requires()),
            "options", Archive.json(info.options()),
            "preparation", Archive.json(manifest.preparation().tables()),
            "scores", Archive.json(info.scores()),
            "provenance", Archive.json(info.provenance()));
    Archive.write(file, TYPE, new Safetensors(weights.arrays(), metadata));
  }

  static ModelFile read(Path file) {
    return Archive.read(file, TYPE, ModelFile::decode);
  }

  private static ModelFile decode(Archive archive) {
    ModelInfo info =
        new ModelInfo(
            archive.text("task"),
            archive.text("model"),
            Long.parseLong(archive.text("seed")),
            archive.arrays().values().stream().mapToLong(Safetensors.Array::size).sum(),
            archive.parse("options", new TypeToken<Map<String, Map<String, String>>>() {}),
            archive.parse("scores", new TypeToken<Map<String, Scores>>() {}),
            archive.parse("provenance", new TypeToken<Map<String, String>>() {}));
    return new ModelFile(
        new Manifest(
            info,
            List.copyOf(archive.parse("requires", new TypeToken<List<String>>() {})),
            new Preparation(
                archive.parse("preparation", new TypeToken<Map<String, List<String>>>() {}))),
        new Weights(archive.arrays()));
  }
}
