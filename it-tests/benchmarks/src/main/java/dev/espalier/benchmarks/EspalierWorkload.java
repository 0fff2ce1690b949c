package dev.espalier.benchmarks;

import com.google.inject.Guice;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Discovery;
import dev.espalier.core.internal.wiring.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.example.plugin.ExamplePlugin;

/** A model, found by name as any other, on a runtime that it will close. */
final class EspalierWorkload implements Workload {
  static final String INPUT = "tokens";

  private final TensorRuntime runtime;
  private final Engine engine;
  private final boolean training;
  private final Inputs inputs;
  private final Encoder encoder;
  private final Tensor tokens;

  EspalierWorkload(TensorRuntime runtime, Case task, Function<Encoder, Inputs> batch) {
    this(runtime, task, batch, StartingWeights.Declaration::initializer);
  }

  /** The input comes from its own initializer, whatever the weights start from. */
  EspalierWorkload(
      TensorRuntime runtime, Case task, Function<Encoder, Inputs> batch, StartingWeights weights) {
    this.runtime = runtime;
    engine =
        new Engine(
            runtime,
            1,
            each -> each.path().equals(INPUT) ? each.initializer() : weights.initializer(each));
    training = task.training();
    Catalog catalog =
        new Discovery().search(getClass().getClassLoader()).add(new ExamplePlugin()).catalog();
    Settings oneLayer = new Settings(List.of(Map.of("stack.layers", "1")));
    encoder =
        new Assembler(catalog, Guice.createInjector(), oneLayer, new Threads(1))
            .components(task.model(), engine.parameters())
            .create(Encoder.class, task.model(), "", new Shape(task.width(), task.width()));
    inputs = batch.apply(encoder);
    tokens =
        engine
            .parameters()
            .create(INPUT, inputs.packing().rows(), task.width(), Initializer.uniform(1));
  }

  EspalierWorkload(TensorRuntime runtime, Case task) {
    this(runtime, task, encoder -> task.inputs());
  }

  /** The weights and the input, by their paths within the layer. */
  Map<String, Parameter> parameters() {
    return engine.declared().stream()
        .collect(Collectors.toMap(each -> each.path().replace("0.forward.", ""), each -> each));
  }

  /**
   * What the matrix products of a cell need: two operations a weight and row, thrice in training.
   */
  double usefulOperations() {
    long weights =
        engine.declared().stream()
            .filter(each -> each.rows() > 1 && !each.path().equals(INPUT))
            .mapToLong(each -> (long) each.rows() * each.columns())
            .sum();
    return (training ? 6.0 : 2.0) * weights * tokens.rows();
  }

  long heldNumbers() {
    return engine.reservedElements();
  }

  @Override
  public void run() {
    try (Pass pass = open()) {
      Tensor loss = outputs().sum();
      if (training) {
        pass.backward(loss);
      }
      // Read last, since this is what waits for a GPU.
      loss.value();
    }
  }

  @Override
  public List<double[]> values() {
    try (Pass pass = open()) {
      Tensor outputs = outputs();
      double[] values = outputs.values();
      return training ? List.of(values, pass.backward(outputs.sum()).of(tokens)) : List.of(values);
    }
  }

  private Pass open() {
    return training ? engine.training(1) : engine.inference();
  }

  private Tensor outputs() {
    Sequences batch = new Sequences(tokens, inputs.packing());
    Encoding encoding =
        encoder.encode(inputs.trees().isEmpty() ? batch : batch.withTrees(inputs.trees()));
    return encoding.nodes().orElse(encoding.tokens());
  }

  @Override
  public void close() {
    engine.close();
    runtime.close();
  }
}
