package dev.espalier.matrix;

import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.nd4j.Nd4jRuntime;
import dev.espalier.testkit.RuntimeSuite;

/** In 64 bits this runtime is the suite's own reference, so the other runtimes vouch for that. */
class Nd4jAgreementTest extends RuntimeSuite {
  @Override
  protected TensorRuntime runtime(Threads threads) {
    return Nd4jRuntime.float32();
  }
}
