package dev.espalier.core.internal.model;

import com.google.common.base.Suppliers;
import com.google.gson.reflect.TypeToken;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.TrainedModels;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.store.Archive;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.StoredWeights;
import dev.espalier.core.internal.wiring.Keys;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Builds a trained model on the engine of another. */
record Submodels(Installation installation) implements TrainedModels {
  @Override
  public Part include(Parameters parameters, String file) {
    Supplier<ModelFile> original =
        Suppliers.memoize(() -> ModelFile.read(Source.path(file, "name a model file")));
    List<String> entries = parameters.table("model", () -> describe(original.get().manifest()));
    String task = entries.get(0);
    Map<String, Map<String, String>> options = Archive.parse(entries.get(2), new TypeToken<>() {});
    Preparation preparation = new Preparation(Archive.parse(entries.get(3), new TypeToken<>() {}));
    Parameters copied = parameters.frozen().startingFrom(new Original(original, preparation, file));
    return Included.build(
        task,
        installation.assembler(List.of(Keys.flatten(options))).task(task, entries.get(1), copied),
        preparation);
  }

  private static List<String> describe(ModelFile.Manifest manifest) {
    ModelInfo info = manifest.info();
    return List.of(
        info.task(),
        info.model(),
        Archive.json(info.options()),
        Archive.json(manifest.preparation().tables()));
  }

  private record Included<E>(String task, Task<E> reader, Network<E> network) implements Part {
    static <E> Included<E> build(String name, Task<E> task, Preparation preparation) {
      return new Included<>(name, task, task.build(preparation));
    }

    @Override
    public List<Prediction> predict(Scope scope, Source inputs) {
      try (Stream<E> examples = reader.read(inputs, Task.Purpose.UNLABELLED)) {
        List<E> batch = examples.toList();
        return batch.isEmpty() ? List.of() : scope.apart(unused -> network.predict(batch));
      }
    }
  }

  /**
   * The original's weights, which only a model in training reads, and the tables that describe it.
   */
  private record Original(Supplier<ModelFile> stored, Preparation preparation, String file)
      implements StartingWeights {
    @Override
    public Initializer initializer(Declaration parameter) {
      return (rows, columns, random) ->
          StoredWeights.require(
                  stored.get().weights().arrays().get(parameter.path()), parameter, file)
              .values();
    }

    @Override
    public Optional<List<String>> table(String path) {
      return Optional.of(preparation.table(ModelFile.tableKey(path)));
    }
  }
}
