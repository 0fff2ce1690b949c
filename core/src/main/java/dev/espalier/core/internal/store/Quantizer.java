package dev.espalier.core.internal.store;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.NarrowWeights.Storage;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.engine.run.CompactInitializer;
import dev.espalier.core.internal.io.Safetensors;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses how each of a model's matrices is stored in 8 or 16 bits. As starting weights, it does
 * the same to each parameter that is declared, for a network that has no file.
 */
public final class Quantizer implements StartingWeights {
  private static final Logger log = LoggerFactory.getLogger(Quantizer.class);

  /** Its key in a model's provenance. */
  private static final String KEY = "storage";

  /** Fewer weights than this to a scale save too little to be worth their rounding. */
  private static final int FEWEST = 4;

  private final int bits;

  public Quantizer(int bits) {
    if (bits != 8 && bits != 16) {
      throw new BadInputException("weights cannot be stored in " + bits + " bits; choose 8 or 16")
          .as(BadInputException.Kind.USAGE);
    }
    this.bits = bits;
  }

  /** The result has no optimizer's memory, since it cannot learn. */
  public ModelFile quantize(ModelFile model, String file) {
    ModelFile.Manifest manifest = model.manifest();
    ModelInfo info = manifest.info();
    if (model.weights().isQuantized()) {
      throw BadInputException.in(
              file,
              "it is quantized already, and a second rounding would add to the first",
              "name the model that it was made from")
          .as(BadInputException.Kind.MODEL);
    }
    Map<String, Safetensors.Array> arrays = new HashMap<>(model.weights().arrays());
    arrays.replaceAll(
        (path, array) -> narrow(path, array).map(Safetensors.Array::of).orElse(array));
    long narrowed =
        arrays.values().stream()
            .filter(Safetensors.Array::hasNarrowType)
            .mapToLong(Safetensors.Array::size)
            .sum();
    Map<String, String> provenance = new LinkedHashMap<>(info.provenance());
    if (narrowed > 0) {
      provenance.put(KEY, bits + " bits for " + narrowed + " of the parameters");
    } else {
      log.warn(
          "{}: it has no matrix that is worth rounding, so its weights stay as they are", file);
    }
    ModelInfo described =
        new ModelInfo(
            info.task(),
            info.model(),
            info.seed(),
            info.parameters(),
            info.options(),
            info.scores(),
            provenance);
    return new ModelFile(
        new ModelFile.Manifest(described, manifest.requires(), manifest.preparation()),
        new Weights(arrays));
  }

  /**
   * An embedding is read by rows, and is an output layer only when transposed. Any other matrix has
   * a column for each output. So either way, a scale can wait until the end of a sum.
   */
  private Optional<NarrowWeights> narrow(String path, Safetensors.Array array) {
    List<Integer> shape = array.shape();
    boolean embedding = path.equals("table") || path.endsWith(".table");
    if (shape.size() != 2 || shape.contains(1) || shape.get(embedding ? 1 : 0) < FEWEST) {
      return Optional.empty();
    }
    Storage bytes = embedding ? Storage.BYTES_BY_ROW : Storage.BYTES_BY_COLUMN;
    return Rounding.of(array, bits == 8 ? bytes : Storage.BFLOAT16);
  }

  @Override
  public Initializer initializer(Declaration parameter) {
    return new CompactInitializer() {
      @Override
      public Optional<NarrowWeights> narrow(int rows, int columns, RandomGenerator random) {
        return Quantizer.this.narrow(
            parameter.path(), Safetensors.Array.of(values(rows, columns, random), rows, columns));
      }

      @Override
      public double[] values(int rows, int columns, RandomGenerator random) {
        return parameter.initializer().values(rows, columns, random);
      }
    };
  }
}
