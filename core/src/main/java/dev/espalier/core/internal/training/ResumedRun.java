package dev.espalier.core.internal.training;

import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.wiring.OptionField;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets a run from an earlier release go on as it began, though its task has gained defaults since.
 */
final class ResumedRun {
  private ResumedRun() {}

  /**
   * The task's options that the stored run did not have, each at its own default: the earlier
   * behaviour.
   */
  static Map<String, String> optionsAddedSince(RunSpec spec) {
    Map<String, String> stored = stored(spec);
    Map<String, String> added = new HashMap<>();
    if (spec.task().equals(stored.get("task"))) {
      for (OptionField field :
          spec.installation().catalog().options().getOrDefault(spec.task(), List.of())) {
        added.put(spec.task() + "." + field.name(), field.spelledDefault());
      }
      added.keySet().removeAll(stored.keySet());
    }
    return added;
  }

  private static Map<String, String> stored(RunSpec spec) {
    Path out = spec.out();
    if (!spec.resume() || out == null) {
      return Map.of();
    }
    if (Files.exists(Checkpoints.beside(out))) {
      return Checkpoint.read(Checkpoints.beside(out)).position().run();
    }
    if (!Files.isRegularFile(out)) {
      return Map.of();
    }
    ModelInfo info = ModelFile.read(out).manifest().info();
    return RunIdentity.of(info.task(), info.model(), info.seed(), info.options());
  }
}
