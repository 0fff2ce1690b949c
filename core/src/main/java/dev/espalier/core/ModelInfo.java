package dev.espalier.core;

import dev.espalier.api.task.Scores;
import dev.espalier.core.internal.store.ModelFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * What a model is and where it came from.
 *
 * @param parameters how many numbers it holds
 * @param options every option of every component that was used, by component
 * @param scores at the end of training: {@code dev} first, then each test set
 * @param provenance the checksums of its data, and the versions that trained it
 */
public record ModelInfo(
    String task,
    String model,
    long seed,
    long parameters,
    Map<String, Map<String, String>> options,
    Map<String, Scores> scores,
    Map<String, String> provenance) {
  public ModelInfo {
    Map<String, Map<String, String>> copies = new LinkedHashMap<>();
    options.forEach((owner, values) -> copies.put(owner, frozen(values)));
    options = frozen(copies);
    scores = frozen(scores);
    provenance = frozen(provenance);
  }

  /** Reads a model file, whether or not the plug-ins that it needs are installed. */
  public static ModelInfo read(Path file) {
    return ModelFile.read(file).manifest().info();
  }

  private static <V> Map<String, V> frozen(Map<String, V> map) {
    map.values().forEach(Objects::requireNonNull);
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
