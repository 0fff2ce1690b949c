package dev.espalier.core.internal.store;

import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.io.Safetensors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A copy of a model's parameters, by path. */
public record Weights(Map<String, Safetensors.Array> arrays) {
  private static final String SCALES = "scales/";

  public static Weights of(Engine engine) {
    Map<String, Safetensors.Array> arrays = new HashMap<>();
    for (Parameter parameter : engine.declared()) {
      arrays.put(
          parameter.path(),
          parameter
              .narrow()
              .map(Safetensors.Array::of)
              .orElseGet(
                  () ->
                      Safetensors.Array.of(
                          parameter.values(), parameter.rows(), parameter.columns())));
    }
    return new Weights(arrays);
  }

  /** Reads what {@link #withScales} returns. */
  static Weights joiningScales(Map<String, Safetensors.Array> stored) {
    Map<String, Safetensors.Array> arrays = new HashMap<>(stored);
    stored.forEach(
        (path, array) -> {
          if (array.hasNarrowType()) {
            arrays.put(path, array.asNarrow(arrays.remove(SCALES + path)));
          }
        });
    return new Weights(arrays);
  }

  /** The arrays as a file holds them, where scales are arrays of their own. */
  Map<String, Safetensors.Array> withScales() {
    Map<String, Safetensors.Array> stored = new HashMap<>(arrays);
    arrays.forEach(
        (path, array) -> array.scales().ifPresent(each -> stored.put(SCALES + path, each)));
    return stored;
  }

  public boolean isQuantized() {
    return arrays.values().stream().anyMatch(array -> array.narrow().isPresent());
  }

  public static long count(Engine engine) {
    return engine.declared().stream().mapToLong(each -> (long) each.rows() * each.columns()).sum();
  }

  /** Sets each parameter whose path and shape agree with an array, and returns how many do. */
  public int assignTo(Engine engine) {
    int assigned = 0;
    for (Parameter parameter : engine.declared()) {
      Safetensors.Array array = arrays.get(parameter.path());
      if (array != null && array.shape().equals(List.of(parameter.rows(), parameter.columns()))) {
        parameter.assign(array.values());
        assigned++;
      }
    }
    return assigned;
  }

  /** Goes a share of the way to the same model's other weights. Equal numbers keep their bits. */
  public Weights towards(Weights other, double share) {
    Map<String, Safetensors.Array> mixed = new HashMap<>();
    arrays.forEach(
        (path, own) -> {
          Safetensors.Array theirs = Objects.requireNonNull(other.arrays.get(path), path);
          boolean single = own.type().equals("F32") && theirs.type().equals("F32");
          double[] values = own.values();
          double[] targets = theirs.values();
          for (int i = 0; i < values.length; i++) {
            double value = values[i] + share * (targets[i] - values[i]);
            values[i] = single ? (float) value : value;
          }
          mixed.put(path, Safetensors.Array.of(values, own.shape().get(0), own.shape().get(1)));
        });
    return new Weights(mixed);
  }

  public Optional<String> firstNonFinite() {
    return arrays.entrySet().stream()
        .filter(entry -> !Arrays.stream(entry.getValue().values()).allMatch(Double::isFinite))
        .map(Map.Entry::getKey)
        .min(Comparator.naturalOrder());
  }
}
