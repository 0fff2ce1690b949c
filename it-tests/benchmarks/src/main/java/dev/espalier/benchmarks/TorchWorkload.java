package dev.espalier.benchmarks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import dev.espalier.api.Packing;
import dev.espalier.core.internal.engine.run.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A model on PyTorch, through DJL, with Espalier's weights and input. */
final class TorchWorkload implements Workload {
  /** Lays out a model's weights once, and returns what computes its outputs from its input. */
  @FunctionalInterface
  interface Model {
    UnaryOperator<NDArray> prepare(TorchWorkload weights);
  }

  final Case task;
  final Inputs inputs;
  final NDManager manager = NDManager.newBaseManager("PyTorch");
  private final Map<String, NDArray> given = new HashMap<>();
  private final NDList variables = new NDList();
  private final NDArray input;
  private final UnaryOperator<NDArray> model;

  /** Which steps are no padding, if any are. */
  private final @Nullable NDArray mask;

  TorchWorkload(Map<String, Parameter> parameters, Case task, Model recipe) {
    this.task = task;
    inputs = task.inputs();
    parameters.forEach(
        (path, parameter) ->
            given.put(
                path,
                manager
                    .create(parameter.values())
                    .toType(DataType.FLOAT32, false)
                    .reshape(parameter.rows(), parameter.columns())));
    NDArray tokens = get(EspalierWorkload.INPUT);
    input = variable(inputs.trees().isEmpty() ? padded(tokens, inputs) : tokens);
    mask =
        task.batch() == Case.Batch.RAGGED
            ? padded(manager.ones(new Shape(tokens.size(0), 1)), inputs)
            : null;
    model = recipe.prepare(this);
  }

  /** [steps, sequences, width], which spares PyTorch a copy. DJL has no packed sequences. */
  private static NDArray padded(NDArray rows, Inputs inputs) {
    Packing packing = inputs.packing();
    int width = (int) rows.size(1);
    float[] source = rows.toFloatArray();
    float[] padded = new float[inputs.longest() * packing.sequences() * width];
    for (int sequence = 0; sequence < packing.sequences(); sequence++) {
      for (int step = 0; step < packing.length(sequence); step++) {
        System.arraycopy(
            source,
            (packing.start(sequence) + step) * width,
            padded,
            (step * packing.sequences() + sequence) * width,
            width);
      }
    }
    return rows.getManager()
        .create(padded, new Shape(inputs.longest(), packing.sequences(), width));
  }

  /** The parameters of this name in each of these parts of the model, side by side. */
  NDArray joined(List<String> parts, String name) {
    return NDArrays.concat(
        new NDList(parts.stream().map(part -> get(part + "." + name)).toList()), 1);
  }

  NDArray get(String path) {
    return Objects.requireNonNull(given.get(path), path);
  }

  /** A contiguous copy, which gets a gradient in training. */
  NDArray variable(NDArray values) {
    NDArray copy = manager.create(values.toFloatArray(), values.getShape());
    copy.setRequiresGradient(task.training());
    variables.add(copy);
    return copy;
  }

  @Override
  public void run() {
    pass(outputs -> List.of());
  }

  @Override
  public List<double[]> values() {
    return pass(
        outputs ->
            task.training()
                ? List.of(read(outputs), read(input.getGradient()))
                : List.of(read(outputs)));
  }

  private List<double[]> pass(Function<NDArray, List<double[]>> reader) {
    try (NDManager temporaries = manager.newSubManager();
        GradientCollector collector =
            task.training() ? manager.getEngine().newGradientCollector() : null) {
      temporaries.tempAttachAll(variables);
      NDArray outputs = mask == null ? model.apply(input) : model.apply(input).mul(mask);
      NDArray loss = outputs.sum();
      if (collector != null) {
        collector.backward(loss);
      }
      loss.getFloat();
      return reader.apply(outputs);
    }
  }

  private static double[] read(NDArray array) {
    return array.stopGradient().toType(DataType.FLOAT64, true).toDoubleArray();
  }

  @Override
  public void close() {
    manager.close();
  }
}
