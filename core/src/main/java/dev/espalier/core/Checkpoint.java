package dev.espalier.core;

import com.google.gson.reflect.TypeToken;
import dev.espalier.core.io.Safetensors;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * All that a trainer needs to go on from the end of an epoch.
 *
 * @param memory the optimizer's
 */
record Checkpoint(Position position, Weights current, Weights best, Map<String, double[]> memory) {
  private static final String TYPE = "checkpoint";
  private static final String CURRENT = "current/";
  private static final String BEST = "best/";
  private static final String MEMORY = "memory/";

  /**
   * How far a run has come.
   *
   * @param run the data, options and seed that it must be resumed with
   * @param updates how many steps have changed the weights
   * @param seconds how long this stage has trained
   */
  record Position(
      Map<String, String> run,
      boolean pretraining,
      History history,
      long updates,
      double seconds) {}

  void write(Path file) {
    Map<String, Safetensors.Array> arrays = new HashMap<>();
    current.arrays().forEach((path, array) -> arrays.put(CURRENT + path, array));
    if (!position.history().lastIsBest()) {
      best.arrays().forEach((path, array) -> arrays.put(BEST + path, array));
    }
    memory.forEach(
        (name, values) -> arrays.put(MEMORY + name, Safetensors.Array.of(values, values.length)));
    Archive.write(file, TYPE, new Safetensors(arrays, Map.of("position", Archive.json(position))));
  }

  static Checkpoint read(Path file) {
    return Archive.read(file, TYPE, Checkpoint::decode);
  }

  private static Checkpoint decode(Archive archive) {
    Position position = archive.value("position", TypeToken.get(Position.class));
    Weights current = new Weights(archive.under(CURRENT));
    Weights best = position.history().lastIsBest() ? current : new Weights(archive.under(BEST));
    Map<String, double[]> memory = new HashMap<>();
    archive.under(MEMORY).forEach((name, array) -> memory.put(name, array.values()));
    return new Checkpoint(position, current, best, memory);
  }
}
