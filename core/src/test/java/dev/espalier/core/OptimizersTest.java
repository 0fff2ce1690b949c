package dev.espalier.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.update.Updater;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.simd.SimdRuntime;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptimizersTest {
  /** The settings are those in the metadata of the file, which PyTorch wrote. */
  @ParameterizedTest
  @CsvSource({
    "sgd, 0.1, 0.01",
    "adam, 0.01, 0",
    "adamw, 0.01, 0.1",
    "adagrad, 0.05, 0",
    "adadelta, 1, 0",
    "rmsprop, 0.01, 0"
  })
  void matchesPyTorch(String name, double rate, String weightDecay) {
    String shared = Objects.requireNonNullElse(System.getenv("ESPALIER_SHARED"), "");
    assumeFalse(shared.isEmpty(), "ESPALIER_SHARED is not set, so there are no reference values");
    Safetensors reference =
        Safetensors.read(Path.of(shared, "reference", "optimizers.safetensors"));
    double[] start = reference.get("start").values();
    Optimizer optimizer =
        Espalier.create()
            .installation()
            .assembler(List.of(Map.of("momentum", "0.9", "weight-decay", weightDecay)))
            .create(Optimizer.class, name);

    try (SimdRuntime runtime = new SimdRuntime(new Threads(1));
        Engine engine = new Engine(runtime, 1)) {
      Tensor weight =
          engine.parameters().create("w", 1, start.length, (rows, columns, random) -> start);
      try (Updater updater = new Updater(engine, optimizer)) {
        for (int step = 0; step < 10; step++) {
          try (Pass pass = engine.training(0)) {
            Tensor gradient = pass.constant(1, start.length, row(reference.get("gradients"), step));
            updater.apply(pass.backward(weight.times(gradient).sum()), rate, 1);
          }
          assertThat(weight.values()).containsExactly(row(reference.get(name), step), within(2e-6));
        }
      }
    }
  }

  private static double[] row(Safetensors.Array array, int row) {
    int width = array.shape().get(1);
    return Arrays.copyOfRange(array.values(), row * width, (row + 1) * width);
  }
}
