package dev.espalier.testkit.internal.runtimes;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * A random program that uses every kind of instruction. Operand 0 is read, 1 is read and shared, 2
 * is read and written, 3 is written, and 4 is a shared total.
 */
public final class RandomKernel {
  private static final int LINES = 24;
  private static final List<Elementwise> SMOOTH =
      List.of(
          Elementwise.ADD,
          Elementwise.SUBTRACT,
          Elementwise.MULTIPLY,
          Elementwise.MAX,
          Elementwise.TANH,
          Elementwise.SIGMOID);

  private final int width;
  private final List<Elementwise> operations;
  private final boolean acrossColumns;
  private final RandomGenerator random;
  private final List<Instruction> lines = new ArrayList<>();

  /** The lines of the full width, which later ones choose their arguments from. */
  private final List<Integer> choices = new ArrayList<>();

  private RandomKernel(int width, long seed, Set<Elementwise> declared, boolean acrossColumns) {
    this.width = width;
    this.acrossColumns = acrossColumns;
    this.operations = SMOOTH.stream().filter(declared::contains).toList();
    this.random = new SplittableRandom(seed);
  }

  /** With {@code acrossColumns}, it holds the optional instructions too. */
  public static Stage.Fused on(
      Workbench bench,
      int rows,
      int width,
      long seed,
      Set<Elementwise> declared,
      boolean acrossColumns) {
    List<Matrix> operands =
        List.of(
            bench.input(rows, 2 * width),
            bench.input(1, width),
            bench.total(rows, width),
            bench.output(rows, 3 * width),
            bench.total(1, 2 * width));
    return new Stage.Fused(
        new RandomKernel(width, seed, declared, acrossColumns).kernel(),
        operands,
        List.of(0.25, -0.5));
  }

  private Kernel kernel() {
    choices.add(add(new Instruction.Load(0, random.nextInt(width + 1), width)));
    choices.add(add(new Instruction.Load(1, 0, width)));
    choices.add(add(new Instruction.Load(2, 0, width)));
    choices.add(add(new Instruction.Scalar(1, width)));
    for (int i = 0; i < LINES; i++) {
      choices.add(
          random.nextInt(3) > 0 ? elementwise() : random.nextBoolean() ? reduced() : sliced());
      if (acrossColumns && i % 8 == 7) {
        choices.add(random.nextBoolean() ? scanned() : folded());
      }
    }
    List<Kernel.Store> stores =
        List.of(
            new Kernel.Store(any(), 2, 0),
            new Kernel.Store(lines.size() - 1, 3, 0),
            new Kernel.Store(joined(), 3, width),
            new Kernel.Store(any(), 4, 0),
            new Kernel.Store(any(), 4, width));
    return new Kernel(lines, stores, Set.of(1, 4));
  }

  private int elementwise() {
    Elementwise operation = operations.get(random.nextInt(operations.size()));
    return add(
        new Instruction.Apply(
            operation, Stream.generate(this::any).limit(operation.arity()).toList(), width));
  }

  private int reduced() {
    Reduction reduction = random.nextBoolean() ? Reduction.SUM : Reduction.MAX;
    int column = add(new Instruction.Reduce(reduction, any()));
    return add(
        new Instruction.Spread(
            scaled(column, reduction == Reduction.SUM ? 1.0 / width : 0.5), width));
  }

  private int scanned() {
    return scaled(add(new Instruction.Scan(any(), random.nextBoolean(), width)), 1.0 / width);
  }

  /** Repeats columns and folds blocks, or the other way round. */
  private int folded() {
    boolean byColumn = random.nextBoolean();
    int repeated = add(new Instruction.Repeat(joined(), 2, byColumn ? 1 : width, 4 * width));
    return scaled(add(new Instruction.Fold(repeated, 4, byColumn ? width : 1, width)), 0.25);
  }

  private int scaled(int line, double factor) {
    int own = lines.get(line).width();
    int scale = add(new Instruction.Constant(factor, own));
    return add(new Instruction.Apply(Elementwise.MULTIPLY, List.of(line, scale), own));
  }

  private int sliced() {
    return add(new Instruction.Slice(joined(), random.nextInt(width + 1), width));
  }

  private int joined() {
    return add(new Instruction.Concat(List.of(any(), any()), 2 * width));
  }

  private int any() {
    return choices.get(random.nextInt(choices.size()));
  }

  private int add(Instruction line) {
    lines.add(line);
    return lines.size() - 1;
  }
}
