package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Source;
import dev.espalier.core.TrainingListener;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.testkit.Installed;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts what reaches the device, so that a lost fusion or a stray copy fails without timing. */
@ExtendWith(StandIn.class)
class TrafficTest {
  private static final int BATCH = 4;
  private static final int WIDTH = 8;
  private static final int LENGTH = 10;

  @ParameterizedTest
  @ValueSource(strings = {"sru", "lrn", "rrnn-b", "rrnn-b-maxplus", "rrnn-c", "rrnn-f"})
  void withNoProductInTheLoopLaunchesDoNotGrowWithLength(String cell) {
    assertThat(launches(cell, 60)).isEqualTo(launches(cell, 3)).isBetween(2L, 50L);
  }

  @Test
  void aLoopWithNoProductIsOneKernelEachWay() throws IOException {
    try (CudaRuntime runtime = new CudaRuntime()) {
      StandIn.forgetCompiledFiles();
      pass(runtime, "sru", 20, WIDTH);
      assertThat(StandIn.compiledSources())
          .filteredOn(source -> source.contains("EACH_LINK(step"))
          .hasSize(2)
          .as("each thread takes its column through time without waiting for another")
          .allSatisfy(
              source ->
                  assertThat(source.substring(source.indexOf("__global__")))
                      .doesNotContain("__syncthreads"));
    }
  }

  @Test
  void withAProductInTheLoopAStepTakesFewLaunches() {
    // Forwards: gathering the state, the product, the gates. Backwards: the last two.
    assertThat(launches("lstm", 13) - launches("lstm", 3)).isEqualTo(10 * 5);
  }

  @Test
  void aTrainingStepCopiesItsBatchInAndTwoNumbersOut() {
    Map<String, Long> step = lastStep(WIDTH);
    assertThat(step)
        .containsEntry("copies out", 2L)
        .containsEntry("bytes out", 2L * Float.BYTES)
        .containsEntry("waits", 2L);
    assertThat(step).containsEntry("compilations", 0L);
    // Words, labels and the order of rows are all indices, so a wider model needs no more of them.
    assertThat(step.get("bytes in")).isPositive().isEqualTo(lastStep(5 * WIDTH).get("bytes in"));
    assertThat(step.get("bytes in")).isLessThan(10L * Integer.BYTES * BATCH * LENGTH);
  }

  @Test
  void layersOfAnyWidthShareTheirKernels() {
    try (CudaRuntime runtime = new CudaRuntime()) {
      assertThat(StandIn.count("compilations", () -> pass(runtime, "sru", 3, WIDTH))).isPositive();
      assertThat(StandIn.count("compilations", () -> pass(runtime, "sru", 5, 3 * WIDTH))).isZero();
      assertThat(StandIn.held()).containsOnlyOnce("stream");
    }
  }

  /** Kernels, fills and products, forwards and backwards. */
  private static long launches(String cell, int length) {
    try (CudaRuntime runtime = new CudaRuntime()) {
      return StandIn.count("launches", () -> pass(runtime, cell, length, WIDTH));
    }
  }

  private static void pass(CudaRuntime runtime, String cell, int length, int width) {
    try (Engine engine = new Engine(runtime, 1)) {
      Encoder layer =
          Installed.create(Encoder.class, cell, engine.parameters(), new Shape(width, width));
      Packing packing = Packing.of(length, 1, length - 1, length);
      Tensor tokens =
          engine.parameters().create("tokens", packing.rows(), width, Initializer.uniform(1));
      try (Pass pass = engine.training(1)) {
        Tensor loss = layer.encode(new Sequences(tokens, packing)).tokens().sum();
        assertThat(pass.backward(loss).of(tokens)).doesNotContain(Double.NaN);
      }
    }
  }

  private static Source texts() {
    RandomGenerator random = new SplittableRandom(1);
    StringBuilder table = new StringBuilder("text,label\n");
    for (int i = 0; i < 4 * BATCH; i++) {
      random.ints(LENGTH, 0, 30).forEach(word -> table.append(" w").append(word));
      table.append(i % 2 == 0 ? ",yes\n" : ",no\n");
    }
    return Source.ofText("a.csv", table.toString());
  }

  /** The counts between the end of an epoch's last step but one and the end of its last. */
  private static Map<String, Long> lastStep(int width) {
    List<String> counters =
        List.of(
            "copies in",
            "bytes in",
            "copies out",
            "bytes out",
            "waits",
            "compilations",
            "launches");
    Map<String, Long> totals = new HashMap<>();
    Map<String, Long> step = new TreeMap<>();
    Run.narrow("cuda", "classify", "sru", texts())
        .set("hidden", width)
        .set("embedding", width)
        .set("train.batch", BATCH)
        .set("train.epochs", 1)
        .listener(
            new TrainingListener() {
              @Override
              public void stepped(TrainingListener.Progress progress) {
                for (String counter : counters) {
                  step.put(counter, StandIn.get(counter) - totals.getOrDefault(counter, 0L));
                  totals.put(counter, StandIn.get(counter));
                }
              }
            })
        .run()
        .close();
    return step;
  }
}
