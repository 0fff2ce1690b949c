package dev.espalier.matrix.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Parameters;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.testkit.Harness;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.function.Function;

/** The runtimes that must all give an operation's answer. */
enum Runtimes {
  SIMD,
  ND4J,
  /** One that declares nothing, and fails on whatever the first release did not have. */
  FIRST_RELEASE;

  <M> Harness<M> harness(Function<Parameters, M> factory) {
    return switch (this) {
      case SIMD -> Harness.simd(factory);
      case ND4J -> Harness.exact(factory);
      case FIRST_RELEASE -> Harness.on(firstRelease(), 1, factory);
    };
  }

  private static TensorRuntime firstRelease() {
    TensorRuntime simd = new SimdRuntime(new Threads(1));
    return (TensorRuntime)
        Proxy.newProxyInstance(
            TensorRuntime.class.getClassLoader(),
            new Class<?>[] {TensorRuntime.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("run") && arguments[0] instanceof Stage.Fused fused) {
                assertThat(fused.kernel().instructions()).noneMatch(Runtimes::isNew);
              }
              return method.isDefault()
                  ? InvocationHandler.invokeDefault(proxy, method, arguments)
                  : method.invoke(simd, arguments);
            });
  }

  private static boolean isNew(Instruction line) {
    return line instanceof Instruction.Apply apply
        ? apply.operation().compareTo(Elementwise.TANH_SLOPE) > 0
        : line instanceof Instruction.Repeat
            || line instanceof Instruction.Fold
            || line instanceof Instruction.Scan;
  }
}
