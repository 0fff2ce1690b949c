package dev.espalier.core.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MemoryTest {
  private final RecordingRuntime runtime = new RecordingRuntime();
  private final Engine engine = new Engine(runtime, 1);

  @AfterEach
  void close() {
    engine.close();
    runtime.close();
  }

  private void infer(Tensor weights, int rows) {
    try (Pass pass = engine.inference()) {
      pass.filled(rows, weights.rows(), 1).matmul(weights);
    }
  }

  @Test
  void aTinyModelHoldsLittleAndGivesBackWhatOneLargeBatchTook() {
    Tensor weights = engine.parameters().create("weights", 16, 16, Initializer.glorot());
    infer(weights, 10);
    assertThat(engine.reservedElements()).isLessThan(100_000);

    infer(weights, 200_000);
    assertThat(engine.reservedElements()).isGreaterThan(6_000_000);
    for (int pass = 0; pass < 300; pass++) {
      infer(weights, 10);
    }
    assertThat(engine.reservedElements()).isLessThan(2_200_000);
  }

  @Test
  void frozenWeightsArePreparedOnceUntilTheyAreAssigned() {
    Parameter frozen =
        (Parameter) engine.parameters().frozen().create("frozen", 1, 1, Initializer.constant(2));
    Tensor free = engine.parameters().create("free", 1, 1, Initializer.constant(3));
    DoubleSupplier step =
        () -> {
          try (Pass pass = engine.training(1)) {
            return free.matmul(frozen).value();
          } finally {
            engine.trainedWeightsChanged();
          }
        };
    assertThat(List.of(step.getAsDouble(), step.getAsDouble())).containsOnly(6.0);
    assertThat(runtime.calls("prepare")).hasSize(1);

    frozen.assign(new double[] {5});
    assertThat(step.getAsDouble()).isEqualTo(15);
  }
}
