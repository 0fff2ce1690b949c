package dev.espalier.core.internal.training;

import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.core.internal.store.Archive;
import dev.espalier.core.internal.store.Weights;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * All that a trainer needs to go on from between two steps.
 *
 * @param memory the optimizer's
 * @param carried what the last batch left for the next
 */
record Checkpoint(
    Position position,
    Weights current,
    Weights best,
    Map<String, double[]> memory,
    Map<String, double[]> carried) {
  private static final String CURRENT = "current/";
  private static final String BEST = "best/";
  private static final String MEMORY = "memory/";
  private static final String CARRIED = "carried/";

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
      // Released checkpoints have it under this key.
      @SerializedName("stint") EpochProgress elapsed,
      long updates,
      double seconds) {
    boolean currentIsBest() {
      return elapsed.steps() == 0 && history.lastIsBest();
    }
  }

  void write(Path file) {
    Map<String, Safetensors.Array> arrays = new HashMap<>();
    current.arrays().forEach((path, array) -> arrays.put(CURRENT + path, array));
    if (!position.currentIsBest()) {
      best.arrays().forEach((path, array) -> arrays.put(BEST + path, array));
    }
    arrays.putAll(Archive.flat(MEMORY, memory));
    arrays.putAll(Archive.flat(CARRIED, carried));
    Archive.write(
        file,
        Archive.CHECKPOINT,
        new Safetensors(arrays, Map.of("position", Archive.json(position))));
  }

  static Checkpoint read(Path file) {
    return Archive.read(file, Archive.CHECKPOINT, Checkpoint::decode);
  }

  private static Checkpoint decode(Archive archive) {
    Position position = archive.value("position", TypeToken.get(Position.class));
    Weights current = new Weights(archive.under(CURRENT));
    Weights best = position.currentIsBest() ? current : new Weights(archive.under(BEST));
    return new Checkpoint(
        position, current, best, archive.valuesUnder(MEMORY), archive.valuesUnder(CARRIED));
  }
}
