package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.testkit.RuntimeSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The build runs this once for each vector path, and names the path in {@code vector.bits}. */
@Tag("every-vector-path")
class SimdAgreementTest extends RuntimeSuite {
  @Override
  protected TensorRuntime runtime(Threads threads) {
    return new SimdRuntime(threads);
  }

  @Test
  void theIntendedPathRuns() {
    Integer intended = Integer.getInteger("vector.bits");
    if (intended == null) {
      assertThat(SimdRuntime.vectorBits()).isIn(128, 256, 512);
    } else {
      assertThat(SimdRuntime.vectorBits()).isEqualTo(intended);
    }
  }

  @Test
  void onlyTheFallbackSaysHowToEnableVectorsAndItSaysSoOnce() throws IOException {
    runtime(new Threads(1)).close();
    runtime(new Threads(2)).close();
    assertThat(Files.readAllLines(Path.of(System.getProperty("org.slf4j.simpleLogger.logFile"))))
        .filteredOn(
            line -> line.contains("WARN") && line.contains("--add-modules jdk.incubator.vector"))
        .hasSize(SimdRuntime.vectorBits() == 0 ? 1 : 0);
  }
}
