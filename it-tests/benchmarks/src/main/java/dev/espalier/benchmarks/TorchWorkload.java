package dev.espalier.benchmarks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.training.GradientCollector;
import dev.espalier.core.engine.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A model on PyTorch, through DJL. */
final class TorchWorkload implements Workload {
  /** Lays out a model's weights once, and returns what computes its loss. */
  @FunctionalInterface
  interface Model {
    Supplier<NDArray> prepare(TorchWorkload weights, Inputs inputs);
  }

  private final NDManager manager = NDManager.newBaseManager("PyTorch");
  private final Map<String, NDArray> given = new HashMap<>();
  private final NDList variables = new NDList();
  private final boolean training;
  private final Supplier<NDArray> loss;

  TorchWorkload(List<Parameter> parameters, Inputs inputs, Model model) {
    for (Parameter parameter : parameters) {
      given.put(
          parameter.path().replace("0.forward.", ""),
          manager
              .create(parameter.values())
              .toType(DataType.FLOAT32, false)
              .reshape(parameter.rows(), parameter.columns()));
    }
    training = inputs.training();
    loss = model.prepare(this, inputs);
  }

  /** Espalier's parameters at these paths, side by side. */
  NDArray joined(Stream<String> paths) {
    return NDArrays.concat(new NDList(paths.map(given::get).toList()), 1);
  }

  NDArray get(String path) {
    return Objects.requireNonNull(given.get(path), path);
  }

  /** A contiguous copy, which gets a gradient in training. */
  NDArray variable(NDArray values) {
    NDArray copy = manager.create(values.toFloatArray(), values.getShape());
    copy.setRequiresGradient(training);
    variables.add(copy);
    return copy;
  }

  @Override
  public double run() {
    try (NDManager temporaries = manager.newSubManager()) {
      temporaries.tempAttachAll(variables);
      if (!training) {
        return loss.get().getFloat();
      }
      try (GradientCollector collector = manager.getEngine().newGradientCollector()) {
        NDArray total = loss.get();
        collector.backward(total);
        return total.getFloat();
      }
    }
  }

  @Override
  public void close() {
    manager.close();
  }
}
