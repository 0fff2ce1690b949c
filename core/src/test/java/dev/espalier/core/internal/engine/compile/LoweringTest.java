package dev.espalier.core.internal.engine.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Initializer;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Gradients;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.run.RecordingRuntime;
import dev.espalier.simd.SimdRuntime;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LoweringTest {
  private static final Set<Elementwise> REQUIRED =
      EnumSet.of(
          Elementwise.ADD,
          Elementwise.MULTIPLY,
          Elementwise.DIVIDE,
          Elementwise.MAX,
          Elementwise.GREATER,
          Elementwise.SQRT,
          Elementwise.EXP,
          Elementwise.LOG);

  @ParameterizedTest
  @EnumSource
  void aRuntimeWithTheFewestOperationsGivesTheSameValuesAndGradients(Elementwise operation) {
    double[] lowered = valuesAndGradients(limitedTo(REQUIRED), operation);
    double[] direct = valuesAndGradients(new SimdRuntime(new Threads(1)), operation);

    assertThat(lowered).containsExactly(direct, within(1e-5));
  }

  @Test
  void aMissingOperationThatCannotBeLoweredIsNamed() {
    Set<Elementwise> noExp = EnumSet.copyOf(REQUIRED);
    noExp.remove(Elementwise.EXP);

    assertThatThrownBy(() -> valuesAndGradients(limitedTo(noExp), Elementwise.TANH))
        .hasMessage("the runtime lacks EXP, which every runtime must have");
  }

  @Test
  void aRuntimeThatSaysNothingHasTheFirstReleasesOperations() {
    assertThat(new RecordingRuntime().operations())
        .map(Elementwise::name)
        .containsExactlyInAnyOrder(
            "NEGATE ABS SIGN SQRT EXP LOG SIGMOID TANH ADD SUBTRACT MULTIPLY DIVIDE MAX GREATER SIGMOID_SLOPE TANH_SLOPE"
                .split(" "));
  }

  private static double[] valuesAndGradients(TensorRuntime runtime, Elementwise operation) {
    double[] points =
        switch (operation) {
          case SQRT, LOG -> new double[] {0.25, 1, 2, 3, 100};
          case EXP -> new double[] {-100, -0.5, 0, 1, 2};
          case SIGMOID, TANH -> new double[] {-100, -0.5, 0, 2, 100};
          default -> new double[] {-2, -0.5, 0, 1, 2};
        };
    try (runtime;
        Engine engine = new Engine(runtime, 1)) {
      Tensor a = engine.parameters().create("a", 1, 5, (rows, columns, random) -> points);
      Tensor b = engine.parameters().create("b", 1, 5, Initializer.constant(0.75));
      try (Pass pass = engine.training(1)) {
        Tensor y = operation.arity() == 1 ? a.apply(operation) : a.apply(operation, b);
        Gradients gradients = pass.backward(y.sum());
        return Stream.of(y.values(), gradients.of(a), gradients.of(b))
            .flatMapToDouble(Arrays::stream)
            .toArray();
      }
    }
  }

  /** A runtime that fails on any operation but those that it declares. */
  private static TensorRuntime limitedTo(Set<Elementwise> operations) {
    TensorRuntime simd = new SimdRuntime(new Threads(1));
    return (TensorRuntime)
        Proxy.newProxyInstance(
            LoweringTest.class.getClassLoader(),
            new Class<?>[] {TensorRuntime.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("run") && arguments[0] instanceof Stage.Fused fused) {
                assertThat(fused.kernel().instructions())
                    .noneMatch(
                        line ->
                            line instanceof Instruction.Apply apply
                                && !operations.contains(apply.operation()));
              }
              return method.getName().equals("operations")
                  ? operations
                  : method.invoke(simd, arguments);
            });
  }
}
