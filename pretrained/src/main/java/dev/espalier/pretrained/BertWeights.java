package dev.espalier.pretrained;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.WeightFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the Transformer's parameters the values of a checkpoint's arrays. */
final class BertWeights implements StartingWeights {
  private static final Pattern IN_LAYER = Pattern.compile("layer\\.(\\d+)\\.(.+)\\.(\\w+)");
  private static final String SEGMENTS = "segments";
  private static final Map<String, String> EMBEDDINGS =
      Map.of(
          "pieces", "word_embeddings.weight",
          "positions", "position_embeddings.weight",
          "segments", "token_type_embeddings.weight",
          "norm.gain", "LayerNorm.weight",
          "norm.bias", "LayerNorm.bias");
  private static final Map<String, String> LAYER =
      Map.of(
          "query", "attention.self.query",
          "key", "attention.self.key",
          "value", "attention.self.value",
          "merge", "attention.output.dense",
          "attention-norm", "attention.output.LayerNorm",
          "expand", "intermediate.dense",
          "contract", "output.dense",
          "output-norm", "output.LayerNorm");

  private final BertFolder folder;
  private final WeightFiles files;
  private @Nullable Map<String, ? extends WeightFiles.Array> arrays;

  /** Reads nothing until a parameter asks for its first values. */
  BertWeights(BertFolder folder, WeightFiles files) {
    this.folder = folder;
    this.files = files;
  }

  @Override
  public Initializer initializer(Declaration parameter) {
    return (rows, columns, random) -> values(parameter.path(), rows, columns);
  }

  private double[] values(String path, int rows, int columns) {
    String name = name(path);
    WeightFiles.Array array = array(name);
    List<Integer> shape = array.shape();
    double[] stored = array.values();
    if (!Arrays.stream(stored).allMatch(Double::isFinite)) {
      throw error("'" + name + "' holds NaN or infinity", BertFolder.COPY_AGAIN);
    }
    if (path.equals(SEGMENTS)) {
      // A model may have more segments than BERT, whose last one then starts the rest.
      int given = Math.max(1, stored.length / columns);
      require(name, shape, List.of(given, columns));
      return arranged(rows, columns, (i, j) -> Math.min(i, given - 1) * columns + j, stored);
    }
    if (path.endsWith(".weight")) {
      // PyTorch's linear maps have a row for each output.
      require(name, shape, List.of(columns, rows));
      return arranged(rows, columns, (i, j) -> j * rows + i, stored);
    }
    require(name, shape, path.contains(".") ? List.of(columns) : List.of(rows, columns));
    return stored;
  }

  private static String name(String path) {
    Matcher parts = IN_LAYER.matcher(path);
    if (!parts.matches()) {
      return "embeddings." + known(EMBEDDINGS.get(path), path);
    }
    return String.join(
        ".",
        "encoder.layer",
        parts.group(1),
        known(LAYER.get(parts.group(2)), path),
        parts.group(3).equals("bias") ? "bias" : "weight");
  }

  private static String known(@Nullable String name, String path) {
    if (name == null) {
      throw new IllegalArgumentException(
          "BERT has no parameter '"
              + path
              + "'; declare it on parameters that do not start from the checkpoint");
    }
    return name;
  }

  /** A checkpoint with a head puts "bert." first, and an old one has other names for its norms. */
  private WeightFiles.Array array(String name) {
    if (arrays == null) {
      arrays = files.read(folder.weights());
    }
    String old = name.replace("Norm.weight", "Norm.gamma").replace("Norm.bias", "Norm.beta");
    for (String candidate : List.of(name, "bert." + name, old, "bert." + old)) {
      WeightFiles.Array array = arrays.get(candidate);
      if (array != null) {
        return array;
      }
    }
    throw error("it has no array '" + name + "'", "give the weights of a BERT encoder");
  }

  private void require(String name, List<Integer> shape, List<Integer> expected) {
    if (!shape.equals(expected)) {
      throw error(
          "'" + name + "' is " + shape + ", where config.json makes it " + expected,
          "take all the files from one checkpoint");
    }
  }

  private static double[] arranged(int rows, int columns, IntBinaryOperator index, double[] from) {
    double[] values = new double[rows * columns];
    Arrays.setAll(values, i -> from[index.applyAsInt(i / columns, i % columns)]);
    return values;
  }

  private BadInputException error(String cause, String remedy) {
    return BadInputException.in(folder.weights().toString(), cause, remedy)
        .as(BadInputException.Kind.MODEL);
  }
}
