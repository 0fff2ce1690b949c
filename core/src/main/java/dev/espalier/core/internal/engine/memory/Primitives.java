package dev.espalier.core.internal.engine.memory;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The engine's own chores on matrices, written as kernels so that runtimes need know no more. */
public final class Primitives {
  /** A row costs a kernel about as much as this many elements. */
  private static final int JOINED = 32;

  private static final int MANY_ROWS = 1024;

  private enum Chore {
    FILL,
    COPY,
    ADD,
    SUM_OF_SQUARES
  }

  private record Key(Chore chore, int width) {}

  private final TensorRuntime runtime;
  private final Map<Key, Kernel> kernels = new ConcurrentHashMap<>();

  public Primitives(TensorRuntime runtime) {
    this.runtime = runtime;
  }

  public Matrix fill(Matrix target, double value) {
    run(Chore.FILL, List.of(target), List.of(value));
    return target;
  }

  public void copy(Matrix source, Matrix target) {
    run(Chore.COPY, List.of(source, target), List.of());
  }

  public void add(Matrix source, Matrix target) {
    run(Chore.ADD, List.of(source, target), List.of());
  }

  /** The Euclidean norm of all the elements. */
  public double norm(List<Matrix> matrices, Allocator memory) {
    Matrix total = fill(memory.allocate(1, 1), 0);
    for (Matrix matrix : matrices) {
      for (Matrix part : matrix.rows() < MANY_ROWS ? List.of(matrix) : inLongRows(matrix)) {
        run(Chore.SUM_OF_SQUARES, List.of(part, total), List.of());
      }
    }
    return Math.sqrt(runtime.read(total)[0]);
  }

  /** The same elements in one or two views, with short rows joined as far as they can be. */
  public static List<Matrix> inLongRows(Matrix matrix) {
    int joined = matrix.rows() / JOINED;
    if (matrix.columns() >= JOINED || joined == 0 || !matrix.isDense()) {
      return List.of(matrix);
    }
    Matrix most = Matrix.dense(matrix.buffer(), matrix.offset(), joined, matrix.columns() * JOINED);
    return matrix.rows() % JOINED == 0
        ? List.of(most)
        : List.of(most, matrix.rows(joined * JOINED, matrix.rows()));
  }

  public Matrix gather(Matrix source, Links links, Reduction reduction, Allocator memory) {
    Matrix target = memory.allocate(links.rows(), source.columns());
    if (target.rows() > 0) {
      runtime.run(new Stage.Gather(source, links, reduction, target), 0, target.rows());
    }
    return target;
  }

  public Matrix stack(List<Matrix> parts, Allocator memory) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Matrix all =
        memory.allocate(parts.stream().mapToInt(Matrix::rows).sum(), parts.get(0).columns());
    int from = 0;
    for (Matrix part : parts) {
      copy(part, all.rows(from, from + part.rows()));
      from += part.rows();
    }
    return all;
  }

  private void run(Chore chore, List<Matrix> operands, List<Double> scalars) {
    Matrix first = operands.get(0);
    if (first.rows() > 0) {
      Kernel kernel = kernels.computeIfAbsent(new Key(chore, first.columns()), Primitives::kernel);
      runtime.run(new Stage.Fused(kernel, operands, scalars), 0, first.rows());
    }
  }

  private static Kernel kernel(Key key) {
    int width = key.width();
    Instruction source = new Instruction.Load(0, 0, width);
    return switch (key.chore()) {
      case FILL -> storingLast(0, Set.of(), new Instruction.Scalar(0, width));
      case COPY -> storingLast(1, Set.of(), source);
      case ADD ->
          storingLast(
              1,
              Set.of(),
              source,
              new Instruction.Load(1, 0, width),
              new Instruction.Apply(Elementwise.ADD, List.of(0, 1), width));
      case SUM_OF_SQUARES ->
          storingLast(
              1,
              Set.of(1),
              source,
              new Instruction.Apply(Elementwise.MULTIPLY, List.of(0, 0), width),
              new Instruction.Reduce(Reduction.SUM, 1));
    };
  }

  private static Kernel storingLast(int operand, Set<Integer> shared, Instruction... instructions) {
    Kernel.Store store = new Kernel.Store(instructions.length - 1, operand, 0);
    return new Kernel(List.of(instructions), List.of(store), shared);
  }
}
