package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.cuda.internal.kernels.Grid;
import dev.espalier.cuda.internal.launch.Launcher;
import dev.espalier.cuda.internal.memory.Transfers;
import dev.espalier.testkit.Harness;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs and sizes that take paths of their own here, against the same on the CPU. */
@ExtendWith(StandIn.UnlessOnGpu.class)
class ShapesTest {
  @FunctionalInterface
  private interface Equations {
    Tensor step(Tensor x, Tensor h, Tensor bias);
  }

  /** More sequences than slots, and more columns than threads in a block. */
  @ParameterizedTest
  @CsvSource({"300, 6", "3, 300"})
  void loopsWithNoProductMatchTheCpu(int sequences, int width) {
    Packing packing = Packing.of(IntStream.range(0, sequences).map(i -> 1 + (i + 2) % 4).toArray());
    List<Links> schedules =
        List.of(
            Links.single(packing.shifted(-1)),
            Links.grouping(
                IntStream.range(0, packing.rows()).map(row -> row < 2 ? -1 : row / 3).toArray(),
                packing.rows()));
    List<Equations> cells =
        List.of(
            (x, h, bias) -> Tensors.tanh(x.plus(h.times(bias))),
            (x, h, bias) ->
                Tensors.tanh(
                    x.plus(
                        Tensors.concat(List.of(h.columns(1, width), h.columns(0, 1))).times(bias))),
            (x, h, bias) -> Tensors.softmax(x.plus(h).times(bias)));
    for (Links links : schedules) {
      for (Equations cell : cells) {
        assertSameGradients(
            parameters ->
                List.of(
                    uniform(parameters, "x", packing.rows(), width),
                    uniform(parameters, "bias", 1, width)),
            (given, scope) ->
                scope
                    .unroll(
                        Schedule.of(links),
                        List.of(given.get(0)),
                        new State(List.of(scope.filled(0, width, 0))),
                        (inputs, sources) ->
                            Step.of(cell.step(inputs.get(0), sources.get(0).get(0), given.get(1))))
                    .output());
      }
    }
  }

  @Test
  void aKernelMayHaveMoreArgumentsThanALaunchTakes() {
    int parts = Launcher.ARGUMENT_BYTES / (2 * Long.BYTES);
    assertSameGradients(
        parameters ->
            IntStream.range(0, parts).mapToObj(i -> uniform(parameters, "x" + i, 2, 1)).toList(),
        (given, scope) -> Tensors.tanh(scope.concat(given)));
  }

  @Test
  void anOperandIsReadBeforeItsColumnsAreMovedInPlace() {
    int width = 3 * Grid.BLOCK;
    Kernel shift =
        new Kernel(
            List.of(new Instruction.Load(0, 1, width - 1)),
            List.of(new Kernel.Store(0, 0, 0)),
            Set.of());
    try (CudaRuntime runtime = new CudaRuntime()) {
      Matrix row = Matrix.dense(runtime.allocate(width), 0, 1, width);
      runtime.write(IntStream.range(0, width).asDoubleStream().toArray(), row);
      runtime.run(new Stage.Fused(shift, List.of(row), List.of()), 0, 1);
      assertThat(runtime.read(row.columns(0, width - 1)))
          .isEqualTo(IntStream.range(1, width).asDoubleStream().toArray());
    }
  }

  @Test
  void copiesMayBeLargerThanTheRing() {
    double[] values = IntStream.range(0, 5 * Transfers.RING / 2).asDoubleStream().toArray();
    try (CudaRuntime runtime = new CudaRuntime()) {
      Matrix matrix = Matrix.dense(runtime.allocate(values.length), 0, 2, values.length / 2);
      runtime.write(values, matrix);
      assertThat(Arrays.mismatch(runtime.read(matrix), values)).isNegative();
    }
  }

  private static Tensor uniform(Parameters parameters, String name, int rows, int columns) {
    return parameters.create(name, rows, columns, Initializer.uniform(1));
  }

  private static void assertSameGradients(
      Function<Parameters, List<Tensor>> variables,
      BiFunction<List<Tensor>, Scope, Tensor> function) {
    try (Harness<List<Tensor>> cpu = Harness.simd(variables);
        Harness<List<Tensor>> gpu = Harness.on(new CudaRuntime(), 1, variables)) {
      Map<String, double[]> found = gpu.gradients(function);
      cpu.gradients(function)
          .forEach(
              (path, expected) ->
                  assertThat(found.get(path)).as(path).containsExactly(expected, within(2e-4)));
    }
  }
}
