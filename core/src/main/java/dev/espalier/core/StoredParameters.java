package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.internal.io.Safetensors;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks each declaration against the file before any memory is given to it. */
record StoredParameters(
    Parameters engine,
    String prefix,
    Map<String, Safetensors.Array> unclaimed,
    Preparation preparation,
    Path file)
    implements Parameters {
  static final String MISMATCH =
      "use the options and the plug-in versions that it was trained with";

  @Override
  public Tensor create(String name, int rows, int columns, Initializer initializer) {
    String path = prefix + name;
    Safetensors.Array array = require(unclaimed.remove(path), path, rows, columns, file.toString());
    return engine.create(name, rows, columns, (r, c, random) -> array.values());
  }

  @Override
  public List<String> table(String name, Supplier<List<String>> entries) {
    List<String> table = preparation.tables().get(ModelFile.tableKey(prefix + name));
    if (table == null) {
      throw BadInputException.in(
          file.toString(),
          "it lacks the table " + prefix + name + " that the model needs",
          MISMATCH);
    }
    return engine.table(name, () -> table);
  }

  @Override
  public Scope scope() {
    return engine.scope();
  }

  @Override
  public Parameters child(String name) {
    return new StoredParameters(
        engine.child(name), prefix + name + ".", unclaimed, preparation, file);
  }

  @Override
  public Parameters atRate(double factor) {
    return new StoredParameters(engine.atRate(factor), prefix, unclaimed, preparation, file);
  }

  @Override
  public Parameters constrained(Constraint constraint) {
    return new StoredParameters(
        engine.constrained(constraint), prefix, unclaimed, preparation, file);
  }

  /** Refuses an array that is absent or of another shape. */
  static Safetensors.Array require(
      Safetensors.@Nullable Array array, String path, int rows, int columns, String file) {
    List<Integer> shape = List.of(rows, columns);
    if (array == null || !array.shape().equals(shape)) {
      String found = array == null ? "none" : array.shape().toString();
      throw BadInputException.in(
          file,
          "the model needs " + path + " as " + shape + ", but the file has " + found,
          MISMATCH);
    }
    return array;
  }
}
