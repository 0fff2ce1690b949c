package dev.espalier.nd4j;

import static dev.espalier.nd4j.NativeBuffer.view;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.Option;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import org.nd4j.common.config.ND4JClassLoading;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Computes with one ND4J call for each operation: too slow to train on, but plain to check against.
 */
public final class Nd4jRuntime implements TensorRuntime {
  record Options(
      @Option(value = "32", min = 32, max = 64, help = "The size of a number: 32 or 64 bits.")
          int bits) {}

  private final DataType type;
  private final Set<NativeBuffer> live = ConcurrentHashMap.newKeySet();
  private volatile boolean open = true;

  /** ND4J has one thread count for the whole process, and this sets it. */
  @Inject
  Nd4jRuntime(Options options, Threads threads) {
    this(options.bits());
    Nd4j.getEnvironment().setMaxThreads(threads.count());
    Nd4j.getEnvironment().setMaxMasterThreads(threads.count());
    Nd4j.factory().blas().setMaxThreads(threads.count());
  }

  private Nd4jRuntime(int bits) {
    if (bits != Float.SIZE && bits != Double.SIZE) {
      throw new BadInputException("nd4j has no numbers of " + bits + " bits; give 32 or 64");
    }
    requireBackend();
    type = bits == Float.SIZE ? DataType.FLOAT : DataType.DOUBLE;
  }

  public static Nd4jRuntime float32() {
    return new Nd4jRuntime(Float.SIZE);
  }

  public static Nd4jRuntime float64() {
    return new Nd4jRuntime(Double.SIZE);
  }

  /** The native memory in the buffers that have not been closed. */
  public long liveBytes() {
    return live.stream().mapToLong(Buffer::size).sum() * type.width();
  }

  @Override
  public Buffer allocate(int size) {
    if (!open) {
      throw new IllegalStateException("the runtime has been closed");
    }
    NativeBuffer buffer = new NativeBuffer(type, size, live::remove);
    live.add(buffer);
    return buffer;
  }

  @Override
  public void write(double[] values, Matrix target) {
    if (target.rows() > 0) {
      try (Scratch scratch = new Scratch(type)) {
        INDArray flat = scratch.own(Nd4j.createFromArray(values));
        view(target).assign(flat.reshape(target.rows(), target.columns()));
      }
    }
  }

  @Override
  public double[] read(Matrix source) {
    return source.rows() == 0 ? new double[0] : Nd4jArrays.values(view(source));
  }

  @Override
  public Factor prepare(
      List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory) {
    ToIntFunction<Matrix> height = transposed ? Matrix::columns : Matrix::rows;
    ToIntFunction<Matrix> width = transposed ? Matrix::rows : Matrix::columns;
    List<Matrix> first = blocks.subList(0, 1);
    int depth = (stacked ? blocks : first).stream().mapToInt(height).sum();
    int columns = (stacked ? first : blocks).stream().mapToInt(width).sum();
    Matrix joined = memory.allocate(depth, columns);
    int start = 0;
    for (Matrix block : blocks) {
      int end = start + (stacked ? height : width).applyAsInt(block);
      if (block.rows() > 0) {
        view(stacked ? joined.rows(start, end) : joined.columns(start, end))
            .assign(transposed ? view(block).transpose() : view(block));
      }
      start = end;
    }
    return new Factor(joined, depth, columns);
  }

  @Override
  public void run(Stage stage, int from, int to) {
    if (from == to) {
      return;
    }
    try (Scratch scratch = new Scratch(type)) {
      if (stage instanceof Stage.Product product) {
        INDArray left = view(product.left().rows(from, to));
        view(product.target().rows(from, to))
            .assign(new Arithmetic(scratch).product(left, view(product.right().storage())));
      } else if (stage instanceof Stage.Gather gather) {
        for (int row = from; row < to; row++) {
          gather(gather, row, scratch);
        }
      } else if (stage instanceof Stage.Mix mix) {
        for (int row = from; row < to; row++) {
          mix(mix, row, scratch);
        }
      } else if (stage instanceof Stage.Dots dots) {
        for (int row = from; row < to; row++) {
          dots(dots, row, scratch);
        }
      } else {
        new Interpreter((Stage.Fused) stage, from, to, scratch).run();
      }
    }
  }

  @Override
  public void outerProduct(Matrix left, Matrix right, Matrix target, boolean add) {
    if (!add) {
      view(target).assign(0);
    }
    if (left.rows() > 0) {
      try (Scratch scratch = new Scratch(type)) {
        view(target).addi(new Arithmetic(scratch).product(view(left).transpose(), view(right)));
      }
    }
  }

  @Override
  public void scatter(Matrix source, int[] rows, Matrix target, boolean add) {
    for (int i = 0; i < rows.length; i++) {
      if (add) {
        row(target, rows[i]).addi(row(source, i));
      } else {
        row(target, rows[i]).assign(row(source, i));
      }
    }
  }

  /** Frees every buffer that is still open. */
  @Override
  public void close() {
    open = false;
    live.forEach(Buffer::close);
  }

  private static void gather(Stage.Gather gather, int row, Scratch scratch) {
    Links links = gather.links();
    INDArray target = row(gather.target(), row);
    int first = links.start(row);
    int end = links.start(row + 1);
    if (first == end) {
      target.assign(0);
      return;
    }
    Arithmetic arithmetic = new Arithmetic(scratch);
    Elementwise join = gather.reduction() == Reduction.SUM ? Elementwise.ADD : Elementwise.MAX;
    INDArray result = row(gather.source(), links.source(first));
    for (int link = first + 1; link < end; link++) {
      result = arithmetic.apply(join, result, row(gather.source(), links.source(link)));
    }
    target.assign(result);
  }

  private static void mix(Stage.Mix mix, int row, Scratch scratch) {
    Matrix weights = mix.weights().rows(mix.links().start(row), mix.links().start(row + 1));
    if (weights.rows() == 0) {
      row(mix.target(), row).assign(0);
      return;
    }
    INDArray linked = linked(mix.source(), mix.links(), row, scratch);
    int blocks = weights.rows() * weights.columns();
    linked.reshape(blocks, -1).muliColumnVector(scratch.copy(view(weights)).reshape(blocks, 1));
    row(mix.target(), row).assign(new Arithmetic(scratch).reduce(Reduction.SUM, linked, 0));
  }

  private static void dots(Stage.Dots dots, int row, Scratch scratch) {
    Matrix target = dots.target().rows(dots.links().start(row), dots.links().start(row + 1));
    if (target.rows() > 0) {
      INDArray blocks =
          linked(dots.keys(), dots.links(), row, scratch)
              .muliRowVector(scratch.copy(row(dots.queries(), row)))
              .reshape((long) target.rows() * target.columns(), -1);
      INDArray sums = new Arithmetic(scratch).reduce(Reduction.SUM, blocks, 1);
      view(target).assign(sums.reshape(target.rows(), target.columns()));
    }
  }

  /** A copy of the rows that one row's links read. */
  private static INDArray linked(Matrix source, Links links, int row, Scratch scratch) {
    int first = links.start(row);
    INDArray copy = scratch.blank(links.start(row + 1) - first, source.columns());
    for (int i = 0; i < copy.rows(); i++) {
      copy.getRow(i, true).assign(row(source, links.source(first + i)));
    }
    return copy;
  }

  private static INDArray row(Matrix matrix, int row) {
    return view(matrix.rows(row, row + 1));
  }

  private static void requireBackend() {
    try {
      // ND4J looks for its backend on the thread's class loader, which may not see a plug-in's
      // jars.
      ND4JClassLoading.setNd4jClassloader(Nd4j.class.getClassLoader());
      Objects.requireNonNull(Nd4j.getBackend());
    } catch (LinkageError | RuntimeException failure) {
      Throwable cause = failure;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new BadInputException(
          "ND4J cannot start on this machine ("
              + cause
              + "); add nd4j-native and openblas for this platform, or use the runtime simd",
          failure);
    }
  }
}
