package dev.espalier.simd.internal.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.simd.internal.loops.VectorSupport;
import dev.espalier.simd.internal.memory.Scratch;
import dev.espalier.simd.internal.memory.Temporaries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FusionTest {
  private static final int ROWS = 3;
  private static final double[] AWKWARD = {
    0,
    -0.0,
    1e-40,
    1e-7,
    -1,
    44.5,
    -81,
    88.9,
    -87.5,
    1e30,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  @ParameterizedTest
  @EnumSource(
      value = Elementwise.class,
      names = {"LOG", "SINE", "COSINE"},
      mode = EnumSource.Mode.EXCLUDE)
  void everyOperationKeepsItsBits(Elementwise function) {
    Kernel kernel = twice(function, 256);

    assertThat(fusedSections(kernel)).isEqualTo(1);
    assertSameBits(
        kernel,
        256,
        random ->
            random.nextBoolean()
                ? AWKWARD[random.nextInt(AWKWARD.length)]
                : 5 * random.nextGaussian());
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 100, 128})
  void randomKernelsKeepTheirBits(int width) {
    long fused = 0;
    for (int seed = 0; seed < 60; seed++) {
      Kernel kernel = randomKernel(new Random(seed), width);
      fused += fusedSections(kernel);
      assertSameBits(kernel, width, Random::nextGaussian);
    }
    assertThat(fused).isGreaterThan(60);
  }

  @Test
  void aLoopComesIntoUseOnceItIsHotAndCompiled() throws InterruptedException {
    try (HotLoops loops = new HotLoops(1_000_000)) {
      Routine.Section section =
          RoutineCompiler.compile(twice(Elementwise.TANH, 256), VectorSupport.LOOPS, loops)
              .sections()
              .get(0);
      assertThat(section.loop()).isNull();

      section.warm(10_000);
      for (int waits = 0; waits < 600 && section.loop() == null; waits++) {
        Thread.sleep(50);
      }
      assertThat(section.loop()).isNotNull();
    }
  }

  /** Writes f(a, b) and f(b, a). */
  private static Kernel twice(Elementwise function, int width) {
    return new Kernel(
        List.of(
            new Instruction.Load(0, 0, width),
            new Instruction.Load(1, 0, width),
            new Instruction.Apply(function, List.of(0, 1).subList(0, function.arity()), width),
            new Instruction.Apply(function, List.of(1, 0).subList(0, function.arity()), width)),
        List.of(new Kernel.Store(2, 3, 0), new Kernel.Store(3, 3, width)),
        Set.of());
  }

  /** Operand 1 is overwritten, 2 is a shared row, 3 takes two results and 4 a total. */
  private static Kernel randomKernel(Random random, int width) {
    List<Instruction> lines =
        new ArrayList<>(
            List.of(
                new Instruction.Load(0, 7, width),
                new Instruction.Load(1, 0, width),
                new Instruction.Load(2, 0, width),
                new Instruction.Scalar(0, width)));
    List<Integer> wide = new ArrayList<>(List.of(0, 1, 2, 3));
    IntSupplier any = () -> wide.get(random.nextInt(wide.size()));
    List<Elementwise> functions =
        List.of(
            Elementwise.ADD,
            Elementwise.SUBTRACT,
            Elementwise.MULTIPLY,
            Elementwise.MAX,
            Elementwise.TANH);
    while (wide.size() < 20) {
      int last = wide.get(wide.size() - 1);
      switch (random.nextInt(8)) {
        case 0 -> {
          lines.add(new Instruction.Reduce(Reduction.SUM, any.getAsInt()));
          lines.add(new Instruction.Spread(lines.size() - 1, width));
        }
        case 1 -> {
          lines.add(new Instruction.Concat(List.of(last, any.getAsInt()), 2 * width));
          lines.add(new Instruction.Slice(lines.size() - 1, random.nextInt(width + 1), width));
        }
        default -> {
          Elementwise function = functions.get(random.nextInt(functions.size()));
          lines.add(
              new Instruction.Apply(
                  function, List.of(last, any.getAsInt()).subList(0, function.arity()), width));
        }
      }
      wide.add(lines.size() - 1);
    }
    return new Kernel(
        lines,
        List.of(
            new Kernel.Store(any.getAsInt(), 1, 0),
            new Kernel.Store(any.getAsInt(), 3, 0),
            new Kernel.Store(lines.size() - 1, 3, width),
            new Kernel.Store(any.getAsInt(), 4, 0)),
        Set.of(2, 4));
  }

  private static long fusedSections(Kernel kernel) {
    return RoutineCompiler.compile(kernel, VectorSupport.LOOPS, new HotLoops(Long.MAX_VALUE))
        .sections()
        .stream()
        .filter(section -> section.candidate() != null)
        .count();
  }

  private static void assertSameBits(Kernel kernel, int width, ToDoubleFunction<Random> draw) {
    assertThat(run(kernel, width, draw, 0))
        .as("%s", kernel)
        .isEqualTo(run(kernel, width, draw, Long.MAX_VALUE));
  }

  /** Returns all the operands afterwards. */
  private static double[] run(
      Kernel kernel, int width, ToDoubleFunction<Random> draw, long threshold) {
    Random random = new Random(1);
    try (TensorRuntime runtime = new SimdRuntime(new Threads(1))) {
      List<Matrix> operands = new ArrayList<>();
      for (int operand = 0; operand < 5; operand++) {
        int rows = kernel.shared().contains(operand) ? 1 : ROWS;
        Matrix matrix = Matrix.dense(runtime.allocate(rows * 2 * width), 0, rows, 2 * width);
        runtime.write(
            DoubleStream.generate(() -> draw.applyAsDouble(random))
                .limit(2L * rows * width)
                .toArray(),
            matrix);
        operands.add(matrix);
      }
      Routine routine =
          RoutineCompiler.compile(kernel, VectorSupport.LOOPS, new HotLoops(threshold));
      Interpreter interpreter =
          new Interpreter(
              routine,
              new Stage.Fused(kernel, operands, List.of(0.5)),
              new Scratch(() -> false),
              Temporaries.none());
      interpreter.runner().run(0, ROWS - 1);
      interpreter.runTile(ROWS - 1, ROWS);
      interpreter.finish(VectorSupport.LOOPS);
      return operands.stream().map(runtime::read).flatMapToDouble(Arrays::stream).toArray();
    }
  }
}
