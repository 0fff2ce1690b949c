package dev.espalier.core.internal.transfer;

import com.google.common.collect.Maps;
import dev.espalier.api.Cell;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Task;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.Kind;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses the stored options that a new run takes as its defaults. */
final class CarriedOptions {
  private static final Logger log = LoggerFactory.getLogger(CarriedOptions.class);

  /** The options by which tasks shape and feed their embeddings and their encoder. */
  private static final Set<String> SHARED =
      Set.of("hidden", "embedding", "lowercase", "tokenizer", "character-cell", "character-width");

  private static final String BIDIRECTIONAL = Catalog.STACK + ".bidirectional";

  private CarriedOptions() {}

  static Map<String, String> of(
      Origin origin, Installation installation, String task, String model) {
    ModelInfo info = origin.info();
    boolean sameTask = task.equals(info.task());
    Map<String, Map<String, String>> owners = new HashMap<>(info.options());
    // A runtime's options suit a machine, and a way of training suits one task and model.
    owners.remove(installation.runtime());
    if (!sameTask || !model.equals(info.model())) {
      List<String> parts = origin.stored().manifest().requires();
      owners.keySet().removeIf(owner -> !parts.contains(owner) && !owner.equals(Catalog.STACK));
    }
    Map<String, String> options = Keys.flatten(owners);
    options.remove("train.pretrain-epochs");
    options.put("train.pretrain", "");
    options.remove("train.epochs", "0");
    if (sameTask) {
      forgetAbsentVectors(origin, options);
    } else {
      adapt(origin, installation, task, model, options);
    }
    return options;
  }

  private static void adapt(
      Origin origin,
      Installation installation,
      String task,
      String model,
      Map<String, String> options) {
    ModelInfo info = origin.info();
    Map<String, String> own = info.options().getOrDefault(info.task(), Map.of());
    Map<String, String> shared = new HashMap<>(Maps.filterKeys(own, SHARED::contains));
    shared.putAll(origin.handOver(installation, task).options());
    shared.forEach((name, value) -> options.put(task + "." + name, value));
    Catalog catalog = installation.catalog();
    // A task or a model that has a wish for one direction or two knows better than the earlier
    // task.
    if (catalog.get(task, Task.class).defaults().containsKey(BIDIRECTIONAL)
        || catalog.get(model, "model", Kind::isModel).defaults().containsKey(BIDIRECTIONAL)) {
      options.remove(BIDIRECTIONAL);
    }
    // Parsers and detectors name their encoder in this option.
    if (catalog.names(Cell.class::isAssignableFrom).contains(info.model())) {
      options.put("cell", info.model());
    }
  }

  /** The model holds the vectors of its own words, so only new words miss the file. */
  private static void forgetAbsentVectors(Origin origin, Map<String, String> options) {
    String task = origin.info().task() + ".";
    String file = options.getOrDefault(task + "vectors", "");
    if (file.isEmpty() || new File(file).exists()) {
      return;
    }
    log.warn("{} is gone, so new words get no pretrained vectors unless vectors is set", file);
    options.remove(task + "vectors");
    options.remove(task + "vector-words");
    if ("true".equals(options.remove(task + "freeze-vectors"))) {
      options.merge(
          "train.freeze",
          "embedding",
          (others, part) -> others.isEmpty() ? part : others + "," + part);
    }
    Handover.of(origin.stored().manifest().preparation())
        .options()
        .forEach((name, value) -> options.put(task + name, value));
  }
}
