package dev.espalier.benchmarks;

import com.google.inject.Guice;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.engine.Engine;
import dev.espalier.core.engine.Parameter;
import dev.espalier.core.engine.Pass;
import dev.espalier.core.internal.Assembler;
import dev.espalier.core.internal.Catalog;
import dev.espalier.core.internal.Discovery;
import dev.espalier.core.internal.Settings;
import java.util.List;

/** A model, found by name as any other, on a runtime that it will close. */
final class EspalierWorkload implements Workload {
  static final String INPUT = "tokens";
  static final Threads THREADS = new Threads(Runtime.getRuntime().availableProcessors());

  private final TensorRuntime runtime;
  private final Engine engine;
  private final Inputs inputs;
  private final Encoder encoder;
  private final Tensor tokens;

  EspalierWorkload(TensorRuntime runtime, String model, Inputs inputs) {
    this.runtime = runtime;
    this.engine = new Engine(runtime, 1);
    this.inputs = inputs;
    Catalog catalog = new Discovery().search(getClass().getClassLoader()).catalog();
    encoder =
        new Assembler(catalog, Guice.createInjector(), new Settings(List.of()), THREADS)
            .components(model, engine.parameters())
            .create(Encoder.class, model, "", new Shape(WIDTH, WIDTH));
    tokens =
        engine.parameters().create(INPUT, inputs.packing().rows(), WIDTH, Initializer.uniform(1));
  }

  List<Parameter> parameters() {
    return engine.declared();
  }

  @Override
  public double run() {
    try (Pass pass = inputs.training() ? engine.training(1) : engine.inference()) {
      Sequences batch = new Sequences(tokens, inputs.packing());
      Encoding encoding =
          encoder.encode(inputs.trees().isEmpty() ? batch : batch.withTrees(inputs.trees()));
      Tensor loss = encoding.nodes().orElse(encoding.tokens()).sum();
      if (inputs.training()) {
        pass.backward(loss);
      }
      // Read last, since this is what waits for a GPU.
      return loss.value();
    }
  }

  @Override
  public void close() {
    engine.close();
    runtime.close();
  }
}
