package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.espalier.api.BadInputException;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.cuda.internal.driver.CudaException;
import dev.espalier.cuda.internal.driver.Device;
import dev.espalier.cuda.internal.driver.Driver;
import dev.espalier.cuda.internal.driver.Nvrtc;
import dev.espalier.cuda.internal.kernels.KernelSource;
import dev.espalier.cuda.internal.launch.KernelCompiler;
import dev.espalier.cuda.internal.memory.DeviceBuffer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Starting, failing and closing. After each test, the stand-in checks that nothing has leaked. */
@ExtendWith(StandIn.class)
class CudaRuntimeTest {
  private static final int MEBIBYTE = 1 << 20;
  private static final int FLOATS_IN_A_MEBIBYTE = MEBIBYTE / Float.BYTES;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "devices      | 0     | the NVIDIA driver finds no GPU; check nvidia-smi",
        "version      | 11080 | the NVIDIA driver is for CUDA 11; install one for CUDA 12",
        "architecture | 37    | the GPU (sm_37) is too old",
        "capacity     | 0     | the GPU is out of memory"
      })
  void aMachineThatCannotRunItIsRefused(String setting, long value, String cause) {
    StandIn.set(setting, value);
    assertThatThrownBy(() -> training().run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(cause, "or choose the runtime simd");
  }

  @ParameterizedTest
  @CsvSource({
    "13000, 86, 13, sm_86",
    "12040, 90, 12, sm_90",
    "13000, 61, 12, compute_60",
    "14000, 120, 13, compute_90"
  })
  void theToolkitAndTheTargetSuitTheDriverAndTheGpu(
      int version, int architecture, int toolkit, String target) {
    StandIn.set("version", version);
    StandIn.set("architecture", architecture);
    try (Device device = new Device(Driver.load(StandIn.file("libcuda.so.1")))) {
      assertThat(device.toolkits()).startsWith(toolkit);
      KernelCompiler compiler =
          new KernelCompiler(
              Nvrtc.load(List.of(StandIn.file("libnvrtc.so.13"))), device.architecture);
      assertThat(compiler.compile(new KernelSource(List.of(), false, false, false).text()))
          .asString(StandardCharsets.UTF_8)
          .startsWith(target + " ");
    }
    try (CudaRuntime runtime = new CudaRuntime()) {
      assertThat(square(runtime)).containsExactly(7, 10, 15, 22);
    }
  }

  @Test
  void aFailureOfAnyCallIsReported() throws IOException {
    for (int call = 1; ; call++) {
      StandIn.emptyCache();
      long failing = StandIn.get("calls") + call;
      StandIn.set("failing call", failing);
      List<CudaRuntime> opened = new ArrayList<>();
      Throwable failure =
          catchThrowable(
              () -> {
                opened.add(new CudaRuntime());
                square(opened.get(0));
              });
      StandIn.set("failing call", 0);
      boolean reached = StandIn.get("calls") >= failing;
      opened.forEach(CudaRuntime::close);
      assertThat(StandIn.held()).as("after a failure of call %d", call).isEmpty();
      if (!reached) {
        assertThat(failure).isNull();
        assertThat(call).isGreaterThan(30);
        return;
      }
      assertThat(failure)
          .isInstanceOf(opened.isEmpty() ? BadInputException.class : CudaException.class)
          .hasMessageFindingMatch("(cu|nvrtc)\\w+ returned [A-Z_]+");
    }
  }

  @Test
  void runningOutOfMemoryInTrainingIsAClearError() {
    StandIn.set("capacity", 12 * MEBIBYTE);
    assertThatThrownBy(() -> training().set("hidden", 512).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(
            "the GPU is out of memory: this model holds \\d+ MiB, and \\d of 12 MiB are free; use a smaller batch or model.*");
  }

  @Test
  void thePoolReusesMemoryAndGivesItUpWhenThereIsNoOther() {
    StandIn.set("capacity", 4 * MEBIBYTE);
    try (CudaRuntime runtime = new CudaRuntime()) {
      runtime.allocate(2 * FLOATS_IN_A_MEBIBYTE).close();
      assertThat(
              StandIn.count(
                  "allocations", () -> runtime.allocate(2 * FLOATS_IN_A_MEBIBYTE - 9).close()))
          .isZero();
      try (Buffer larger = runtime.allocate(3 * FLOATS_IN_A_MEBIBYTE)) {
        assertThat(runtime.liveBytes()).isEqualTo(3 * MEBIBYTE);
        assertThatThrownBy(() -> runtime.allocate(larger.size()))
            .isInstanceOf(BadInputException.class);
      }
      assertThat(runtime.liveBytes()).isZero();
      assertThat(square(runtime)).containsExactly(7, 10, 15, 22);
    }
  }

  @Test
  void predictionsOfVaryingLengthTakeNoMoreMemory() {
    try (Model model = training().run()) {
      Runnable predictions =
          () -> IntStream.range(1, 40).forEach(length -> model.predict("w1 ".repeat(length)));
      predictions.run();
      assertThat(StandIn.count("bytes held", predictions)).isZero();
    }
  }

  @Test
  void indicesAreCopiedOnceAndDoNotPileUp() {
    int rows = 1000;
    try (CudaRuntime runtime = new CudaRuntime()) {
      Matrix source = Matrix.dense(runtime.allocate(1), 0, 1, 1);
      Matrix target = Matrix.dense(runtime.allocate(rows), 0, rows, 1);
      runtime.write(new double[] {7}, source);
      int[] place = new int[1];
      IntConsumer scatter =
          row -> {
            place[0] = row;
            runtime.scatter(source, place, target, false);
          };
      assertThat(StandIn.count("allocations", () -> IntStream.range(0, rows).forEach(scatter)))
          .isLessThan(rows / 2);
      assertThat(StandIn.count("copies in", () -> scatter.accept(rows - 2))).isZero();
      assertThat(runtime.read(target)).containsOnly(7);
      assertThat(runtime.liveBytes()).isEqualTo(Float.BYTES * (rows + 1L));
    }
  }

  @Test
  void closingTwiceIsHarmlessAndUseAfterClosingThrows() {
    CudaRuntime runtime = new CudaRuntime();
    Buffer buffer = runtime.allocate(4);
    assertThatThrownBy(() -> runtime.read(Matrix.dense(buffer, 1, 2, 2)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    buffer.close();
    buffer.close();
    assertThatThrownBy(() -> runtime.read(Matrix.dense(buffer, 0, 2, 2)))
        .hasMessage("the buffer has been closed");
    Buffer first = runtime.allocate(4);
    assertThat(DeviceBuffer.address(Matrix.dense(runtime.allocate(4), 0, 1, 1)))
        .isNotEqualTo(DeviceBuffer.address(Matrix.dense(first, 0, 1, 1)));
    runtime.close();
    runtime.close();
    first.close();
    assertThatThrownBy(() -> runtime.allocate(1)).hasMessage("the runtime has been closed");
  }

  private static Training training() {
    return Run.narrow("cuda", "classify", "gru", new Corpus(8, 5).of("classify"))
        .set("train.epochs", 1);
  }

  /** Uses every function that is bound for computing. */
  private static double[] square(CudaRuntime runtime) {
    Buffer buffer = runtime.allocate(12);
    Matrix left = new Matrix(buffer, 0, 2, 2, 3);
    Matrix target = Matrix.dense(buffer, 8, 2, 2);
    runtime.write(new double[] {1, 2, 3, 4}, left);
    runtime.outerProduct(left.rows(0, 0), left.rows(0, 0), target, false);
    runtime.run(new Stage.Product(left, new Factor(left, 2, 2), target), 0, 2);
    return runtime.read(target);
  }
}
