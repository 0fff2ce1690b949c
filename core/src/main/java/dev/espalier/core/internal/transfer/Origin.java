package dev.espalier.core.internal.transfer;

import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.io.Checksum;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.model.ModelLoader;
import dev.espalier.core.internal.store.ModelFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A stored model that a run starts from. It is read whole, so the run may write over its file. */
public final class Origin {
  /** Its key in the provenance of the new model. */
  public static final String KEY = "from";

  private final Path file;
  private final ModelFile stored;
  private final Map<String, Handover> handovers = new HashMap<>();

  private Origin(Path file, ModelFile stored) {
    this.file = file;
    this.stored = stored;
  }

  public static Origin read(Path file) {
    return new Origin(file, ModelFile.read(file));
  }

  public ModelFile stored() {
    return stored;
  }

  public ModelInfo info() {
    return stored.manifest().info();
  }

  String name() {
    return file.toString();
  }

  public boolean isAt(Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException oneIsAbsent) {
      return false;
    }
  }

  /** Its name, what it is, and a checksum by which a resumed run knows it. */
  public String description() {
    Checksum checksum = new Checksum().add(ByteBuffer.wrap(stored.bytes()));
    return "%s (%s, %s) %s"
        .formatted(file.getFileName(), info().task(), info().model(), checksum.finish());
  }

  /** Its options, as the defaults of a run with this task and model. */
  public Map<String, String> options(Installation installation, String task, String model) {
    return CarriedOptions.of(this, installation, task, model);
  }

  /** The installation in which each name means what it did to this model. */
  public Installation within(Installation installed) {
    if (installed.catalog().contested().isEmpty()) {
      return installed;
    }
    try (ModelInstance<?> model =
        ModelLoader.load(installed, file, stored, Map.of(), ModelInstance::build)) {
      return model.installation();
    }
  }

  /** Loads the model, so one that is damaged or lacks its plug-in is refused. */
  Handover handOver(Installation installation, String task) {
    return handovers.computeIfAbsent(task, unused -> load(installation, task));
  }

  private Handover load(Installation installation, String task) {
    try (ModelInstance<?> model =
        ModelLoader.load(installation, file, stored, Map.of(), ModelInstance::build)) {
      Preparation tables = stored.manifest().preparation();
      return task.equals(info().task())
          ? new Handover(tables, Map.of())
          : model.task().handOver(tables);
    }
  }
}
