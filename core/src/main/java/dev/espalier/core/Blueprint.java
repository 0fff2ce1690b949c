package dev.espalier.core;

import com.google.common.primitives.Ints;
import dev.espalier.api.BadInputException;
import dev.espalier.api.WeightFiles;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.model.Manifests;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.model.ModelLoader;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.training.RunSpec;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that {@link Espalier#assemble} makes a model from.
 *
 * @param origin the file that messages and the model's provenance name
 * @param settings keys as {@link Training#set} takes them. Any other option has its own default,
 *     whatever the task or the model prefers for training.
 * @param preparation the tables that the task would have learned from its data
 * @param weights by the path of each parameter, as [rows, columns]
 */
public record Blueprint(
    Path origin,
    String task,
    String model,
    Map<String, String> settings,
    Preparation preparation,
    Map<String, WeightFiles.Array> weights) {
  public Blueprint {
    settings = Map.copyOf(settings);
    weights = Map.copyOf(weights);
  }

  Model assemble(Installation installation) {
    ModelInfo info =
        new ModelInfo(task, model, RunSpec.DEFAULT_SEED, 0, Map.of(), Map.of(), Map.of());
    ModelFile contents =
        new ModelFile(new ModelFile.Manifest(info, List.of(), preparation), stored());
    ModelInstance<?> instance =
        ModelLoader.load(installation, origin, contents, settings, ModelInstance::build);
    Map<String, String> history = Map.of("imported from", String.valueOf(origin.getFileName()));
    return new Model(Manifests.of(instance, preparation, Map.of(), history), instance);
  }

  private Weights stored() {
    Map<String, Safetensors.Array> arrays = new HashMap<>();
    weights.forEach(
        (path, array) ->
            arrays.put(path, Safetensors.Array.of(array.values(), Ints.toArray(array.shape()))));
    Weights stored = new Weights(arrays);
    Optional<String> faulty = stored.firstNonFinite();
    if (faulty.isPresent()) {
      throw BadInputException.in(
              origin.toString(),
              "the weights for " + faulty.get() + " are not all finite",
              "save them from an earlier step")
          .as(BadInputException.Kind.MODEL);
    }
    return stored;
  }
}
