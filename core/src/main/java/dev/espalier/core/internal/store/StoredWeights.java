package dev.espalier.core.internal.store;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.core.internal.engine.run.CompactInitializer;
import dev.espalier.core.internal.io.Safetensors;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A model file as starting weights. Each declaration is checked before any memory is given to it.
 */
public final class StoredWeights implements StartingWeights {
  public static final String MISMATCH =
      "use the options and the plug-in versions that it was trained with";

  private final Map<String, Safetensors.Array> untaken;
  private final Map<String, List<String>> tables;
  private final String file;

  public StoredWeights(ModelFile stored, String file) {
    untaken = new TreeMap<>(stored.weights().arrays());
    tables = stored.manifest().preparation().tables();
    this.file = file;
  }

  @Override
  public Initializer initializer(Declaration parameter) {
    return new FromArray(require(untaken.remove(parameter.path()), parameter, file));
  }

  private record FromArray(Safetensors.Array array) implements CompactInitializer {
    @Override
    public Optional<NarrowWeights> narrow(int rows, int columns, RandomGenerator random) {
      return array.narrow();
    }

    @Override
    public Optional<FloatBuffer> floats() {
      return array.floats();
    }

    @Override
    public double[] values(int rows, int columns, RandomGenerator random) {
      return array.values();
    }
  }

  @Override
  public Optional<List<String>> table(String path) {
    List<String> table = tables.get(ModelFile.tableKey(path));
    if (table == null) {
      throw BadInputException.in(
              file, "it lacks the table " + path + " that the model needs", MISMATCH)
          .as(BadInputException.Kind.MODEL);
    }
    return Optional.of(table);
  }

  /** Refuses a file that holds more than the model has declared. */
  public void requireAllTaken() {
    if (!untaken.isEmpty()) {
      throw BadInputException.in(
              file, "the model has no place for the weights " + untaken.keySet(), MISMATCH)
          .as(BadInputException.Kind.MODEL);
    }
  }

  /** Refuses an array that is absent or of another shape. */
  public static Safetensors.Array require(
      Safetensors.@Nullable Array array, Declaration parameter, String file) {
    List<Integer> shape = List.of(parameter.rows(), parameter.columns());
    if (array == null || !array.shape().equals(shape)) {
      String found = array == null ? "none" : array.shape().toString();
      throw BadInputException.in(
              file,
              "the model needs "
                  + parameter.path()
                  + " as "
                  + shape
                  + ", but the file has "
                  + found,
              MISMATCH)
          .as(BadInputException.Kind.MODEL);
    }
    return array;
  }
}
