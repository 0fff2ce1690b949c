package dev.espalier.core;

import com.google.common.base.Suppliers;
import com.google.gson.reflect.TypeToken;
import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.TrainedModels;
import dev.espalier.core.internal.Keys;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Builds a trained model on the engine of another. */
record Inclusion(Espalier espalier) implements TrainedModels {
  @Override
  public Part include(Parameters parameters, String file) {
    Supplier<ModelFile> original =
        Suppliers.memoize(() -> ModelFile.read(Source.path(file, "name a model file")));
    List<String> entries = parameters.table("model", () -> describe(original.get().manifest()));
    String task = entries.get(0);
    Map<String, Map<String, String>> options = Archive.parse(entries.get(2), new TypeToken<>() {});
    Preparation preparation = new Preparation(Archive.parse(entries.get(3), new TypeToken<>() {}));
    Parameters copied = new Copied(parameters.frozen(), "", original, preparation, file);
    return Included.build(
        task,
        espalier.assembler(List.of(Keys.flatten(options))).task(task, entries.get(1), copied),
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

  /** Parameters that start as the original's, and whose tables come from its description. */
  private record Copied(
      Parameters outer,
      String prefix,
      Supplier<ModelFile> original,
      Preparation preparation,
      String file)
      implements Parameters {
    @Override
    public Tensor create(String name, int rows, int columns, Initializer initializer) {
      String path = prefix + name;
      return outer.create(
          name,
          rows,
          columns,
          (r, c, random) ->
              StoredParameters.require(
                      original.get().weights().arrays().get(path), path, r, c, file)
                  .values());
    }

    @Override
    public List<String> table(String name, Supplier<List<String>> entries) {
      return preparation.table(ModelFile.tableKey(prefix + name));
    }

    @Override
    public Scope scope() {
      return outer.scope();
    }

    @Override
    public Parameters child(String name) {
      return new Copied(outer.child(name), prefix + name + ".", original, preparation, file);
    }

    @Override
    public Parameters atRate(double factor) {
      return this;
    }

    @Override
    public Parameters constrained(Constraint constraint) {
      return this;
    }
  }
}
