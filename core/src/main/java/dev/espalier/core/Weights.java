package dev.espalier.core;

import dev.espalier.core.engine.Engine;
import dev.espalier.core.engine.Parameter;
import dev.espalier.core.io.Safetensors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A copy of a model's parameters, by path. */
record Weights(Map<String, Safetensors.Array> arrays) {
  static Weights of(Engine engine) {
    Map<String, Safetensors.Array> arrays = new HashMap<>();
    for (Parameter parameter : engine.declared()) {
      arrays.put(
          parameter.path(),
          Safetensors.Array.of(parameter.values(), parameter.rows(), parameter.columns()));
    }
    return new Weights(arrays);
  }

  static long count(Engine engine) {
    return engine.declared().stream().mapToLong(each -> (long) each.rows() * each.columns()).sum();
  }

  /** Sets each parameter whose path and shape agree with an array, and returns how many do. */
  int assignTo(Engine engine) {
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

  Optional<String> firstNonFinite() {
    return arrays.entrySet().stream()
        .filter(entry -> !Arrays.stream(entry.getValue().values()).allMatch(Double::isFinite))
        .map(Map.Entry::getKey)
        .min(Comparator.naturalOrder());
  }
}
