package dev.espalier.cuda;

import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.testkit.RuntimeSuite;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(StandIn.UnlessOnGpu.class)
class ConformanceTest extends RuntimeSuite {
  @Override
  protected TensorRuntime runtime(Threads threads) {
    return new CudaRuntime();
  }
}
