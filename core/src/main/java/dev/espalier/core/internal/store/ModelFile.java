package dev.espalier.core.internal.store;

import com.google.gson.reflect.TypeToken;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.io.Safetensors;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The contents of a model file, as docs/model-file.md describes them.
 *
 * @param memory the optimizer's, which only a model that learns online keeps
 */
public record ModelFile(Manifest manifest, Weights weights, Map<String, double[]> memory) {
  /** What messages call a file that came as bytes. */
  public static final Path IN_MEMORY = Path.of("the model file");

  private static final String TYPE = "model";
  private static final String MEMORY = "memory/";

  public ModelFile(Manifest manifest, Weights weights) {
    this(manifest, weights, Map.of());
  }

  /**
   * All but the weights.
   *
   * @param requires the components that the network is built from
   */
  public record Manifest(ModelInfo info, List<String> requires, Preparation preparation) {}

  /** Where a table that a component declares lies among the task's own. */
  public static String tableKey(String path) {
    return "parameters/" + path;
  }

  public void write(Path file) {
    Archive.write(file, TYPE, contents());
  }

  public byte[] bytes() {
    return Archive.bytes(TYPE, contents());
  }

  private Safetensors contents() {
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
    Map<String, Safetensors.Array> arrays = weights.withScales();
    arrays.putAll(Archive.flat(MEMORY, memory));
    return new Safetensors(arrays, metadata);
  }

  public static ModelFile read(Path file) {
    return Archive.read(file, TYPE, ModelFile::decode);
  }

  public static ModelFile read(byte[] file) {
    String name = IN_MEMORY.toString();
    return Archive.read(name, Safetensors.read(name, file), TYPE, ModelFile::decode);
  }

  private static ModelFile decode(Archive archive) {
    Map<String, Safetensors.Array> arrays = new HashMap<>(archive.arrays());
    arrays.keySet().removeIf(name -> name.startsWith(MEMORY));
    Weights weights = Weights.joiningScales(arrays);
    Map<String, double[]> memory = archive.valuesUnder(MEMORY);
    ModelInfo info =
        new ModelInfo(
            archive.text("task"),
            archive.text("model"),
            Long.parseLong(archive.text("seed")),
            weights.arrays().values().stream().mapToLong(Safetensors.Array::size).sum(),
            archive.value("options", new TypeToken<Map<String, Map<String, String>>>() {}),
            archive.value("scores", new TypeToken<Map<String, Scores>>() {}),
            archive.value("provenance", new TypeToken<Map<String, String>>() {}));
    return new ModelFile(
        new Manifest(
            info,
            List.copyOf(archive.value("requires", new TypeToken<List<String>>() {})),
            new Preparation(
                archive.value("preparation", new TypeToken<Map<String, List<String>>>() {}))),
        weights,
        memory);
  }
}
