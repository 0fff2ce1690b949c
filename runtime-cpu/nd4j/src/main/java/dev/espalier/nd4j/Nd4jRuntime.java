package dev.espalier.nd4j;

import static dev.espalier.nd4j.NativeBuffer.row;
import static dev.espalier.nd4j.NativeBuffer.view;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Option;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import jakarta.inject.Inject;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
  public Set<Elementwise> operations() {
    return EnumSet.allOf(Elementwise.class);
  }

  @Override
  public Set<Class<? extends Instruction>> optionalInstructions() {
    return Set.of(Instruction.Repeat.class, Instruction.Fold.class, Instruction.Scan.class);
  }

  @Override
  public Optional<BlockAttention> attention() {
    return Optional.of(new Nd4jAttention(type));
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
      stage.accept(new StageBinder(from, to, scratch)).run();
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
