package dev.espalier.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.SimdRuntime;
import java.lang.reflect.Proxy;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/** The runtime suite fails on a runtime that does something more after one of its calls. */
class BrokenRuntimesTest {
  @Test
  void aWriteJustPastTheTarget() {
    RuntimeSuite suite =
        after(
            "outerProduct",
            (runtime, arguments) -> {
              Matrix target = (Matrix) arguments[2];
              runtime.write(
                  new double[1],
                  Matrix.dense(target.buffer(), target.offset() + target.columns(), 1, 1));
            });
    assertThatThrownBy(() -> suite.outerProducts(1)).hasMessageContaining("is 0.0, not 12345.0");
  }

  @Test
  void aMaskOfItsOwn() {
    RuntimeSuite suite =
        after("mask", (runtime, arguments) -> runtime.mask((Matrix) arguments[0], 0.3, 99));
    assertThatThrownBy(suite::masks)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("a mask");
  }

  @Test
  void aNaNThatIsSwallowed() {
    RuntimeSuite suite = changingResults(value -> Double.isNaN(value) ? 0 : value);
    assertThatThrownBy(() -> suite.elementwiseOperationsOnExtremeArguments(Elementwise.MAX))
        .hasMessageContaining("is 0.0, not NaN");
  }

  @Test
  void bitsThatChangeFromRunToRun() {
    RandomGenerator random = new SplittableRandom(1);
    RuntimeSuite suite = changingResults(value -> value * (1 + 1e-6 * random.nextDouble()));
    assertThatThrownBy(() -> suite.elementwiseOperations(Elementwise.ADD))
        .hasMessageContaining("other bits");
  }

  private static RuntimeSuite changingResults(DoubleUnaryOperator change) {
    return after(
        "run",
        (runtime, arguments) -> {
          Matrix target = ((Stage.Fused) arguments[0]).operands().get(2);
          runtime.write(Plain.map(runtime.read(target), change), target);
        });
  }

  private static RuntimeSuite after(String name, BiConsumer<TensorRuntime, Object[]> fault) {
    return new RuntimeSuite() {
      @Override
      protected TensorRuntime runtime(Threads threads) {
        TensorRuntime sound = new SimdRuntime(threads);
        return (TensorRuntime)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {TensorRuntime.class},
                (proxy, method, arguments) -> {
                  Object result = method.invoke(sound, arguments);
                  if (method.getName().equals(name)) {
                    fault.accept(sound, arguments);
                  }
                  return result;
                });
      }
    };
  }
}
