package dev.espalier.cuda;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Accelerator;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.Stage;
import dev.espalier.cuda.internal.driver.Cublas;
import dev.espalier.cuda.internal.driver.CudaException;
import dev.espalier.cuda.internal.driver.Device;
import dev.espalier.cuda.internal.driver.Driver;
import dev.espalier.cuda.internal.driver.Installation;
import dev.espalier.cuda.internal.driver.Nvrtc;
import dev.espalier.cuda.internal.kernels.Parts;
import dev.espalier.cuda.internal.launch.Blocks;
import dev.espalier.cuda.internal.launch.CublasAttention;
import dev.espalier.cuda.internal.launch.KernelCache;
import dev.espalier.cuda.internal.launch.KernelCompiler;
import dev.espalier.cuda.internal.launch.Launcher;
import dev.espalier.cuda.internal.launch.Products;
import dev.espalier.cuda.internal.launch.StageRunner;
import dev.espalier.cuda.internal.memory.DeviceBuffer;
import dev.espalier.cuda.internal.memory.IndexCache;
import dev.espalier.cuda.internal.memory.MemoryPool;
import dev.espalier.cuda.internal.memory.QuantizedBuffer;
import dev.espalier.cuda.internal.memory.Scratch;
import dev.espalier.cuda.internal.memory.Transfers;
import jakarta.inject.Inject;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Computes in 32-bit floats on the first visible NVIDIA GPU. Calls only queue their work, and
 * {@link #read} waits for it.
 */
public final class CudaRuntime implements Accelerator {
  private static final int MEBIBYTE = 1 << 20;

  /** Also the lock that threads take turns with. */
  private final Device device;

  private final MemoryPool pool;
  private final Transfers transfers;
  private final IndexCache indices;
  private final Products products;
  private final StageRunner stages;

  /**
   * Loads the CUDA libraries and opens the GPU.
   *
   * @throws BadInputException with the cause and the remedy, if this machine cannot run it
   */
  @Inject
  public CudaRuntime() {
    this(Installation.ofThisMachine());
  }

  CudaRuntime(Installation installation) {
    String driver = installation.driver();
    try {
      device = new Device(Driver.load(driver));
    } catch (CudaException | LinkageError e) {
      throw refusal(e);
    }
    try {
      Nvrtc nvrtc = Nvrtc.load(installation.nvrtc(device.toolkits()));
      KernelCompiler compiler = new KernelCompiler(nvrtc, device.architecture);
      KernelCache cache =
          KernelCache.ofThisUser("driver " + device.version + ", " + compiler.description());
      Launcher launcher = new Launcher(device, compiler, cache);
      products = new Products(device, Cublas.load(installation.cublas(device.toolkits())));
      pool = new MemoryPool(device);
      transfers = new Transfers(device);
      indices = new IndexCache(device, pool, transfers);
      stages = new StageRunner(launcher, products);
      // A broken compiler shows now, while another runtime can still be chosen.
      queue(scratch -> stages.run(Parts.mask(scratch.matrix(1, 1), 0, 0), 1, scratch));
      device.await();
    } catch (BadInputException | CudaException | LinkageError e) {
      BadInputException refusal = refusal(e);
      try {
        device.close();
      } catch (CudaException also) {
        refusal.addSuppressed(also);
      }
      throw refusal;
    }
  }

  private static BadInputException refusal(Throwable failure) {
    if (failure instanceof BadInputException refusal) {
      return refusal;
    }
    String cause = String.valueOf(failure.getMessage()).replaceAll("\\s*\\R\\s*", " ");
    String message =
        "CUDA cannot start ("
            + cause
            + "); check the driver with nvidia-smi and reinstall the CUDA Toolkit";
    if (failure instanceof CudaException call && call.outOfMemory) {
      message = "the GPU has no memory left (" + cause + "); stop other programs that use it";
    } else if (failure instanceof CudaException call
        && call.status == Driver.CUDA_ERROR_NO_DEVICE) {
      message = "the NVIDIA driver finds no GPU; check nvidia-smi and CUDA_VISIBLE_DEVICES";
    }
    return new BadInputException(message + Installation.OR_THE_CPU, failure);
  }

  /** The size of the buffers that are open. Closed ones stay in a pool until the runtime closes. */
  public long liveBytes() {
    synchronized (device) {
      return pool.liveBytes() - indices.bytes();
    }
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
    return Optional.of(new CublasAttention(products, stages, this::queue));
  }

  @Override
  public Buffer allocate(int size) {
    return compute(scratch -> pool.allocate(size));
  }

  @Override
  public void write(double[] values, Matrix target) {
    int[] words = new int[target.rows() * target.columns()];
    Arrays.setAll(words, i -> Float.floatToRawIntBits((float) values[i]));
    upload(words, target);
  }

  @Override
  public void write(FloatBuffer values, Matrix target) {
    int[] words = new int[target.rows() * target.columns()];
    Arrays.setAll(words, i -> Float.floatToRawIntBits(values.get(values.position() + i)));
    upload(words, target);
  }

  @Override
  public Optional<Buffer> hold(NarrowWeights weights) {
    return Optional.of(compute(scratch -> new QuantizedBuffer(weights, pool, transfers)));
  }

  private void upload(int[] words, Matrix target) {
    queue(
        scratch -> {
          Matrix dense =
              target.isDense() ? target : scratch.matrix(target.rows(), target.columns());
          transfers.upload(words, DeviceBuffer.address(dense));
          if (!target.isDense()) {
            copy(dense, target, false, scratch);
          }
        });
  }

  @Override
  public double[] read(Matrix source) {
    return compute(
        scratch -> {
          Matrix dense = source;
          if (!source.isDense()) {
            dense = scratch.matrix(source.rows(), source.columns());
            copy(source, dense, false, scratch);
          }
          return transfers.download(DeviceBuffer.address(dense), source.rows() * source.columns());
        });
  }

  @Override
  public Factor prepare(
      List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory) {
    Blocks parts = new Blocks(blocks, transposed, stacked);
    Matrix all;
    if (blocks.stream().anyMatch(block -> block.buffer().isNarrow())) {
      all = Matrix.dense(parts, 0, parts.depth(), parts.columns());
    } else if (blocks.size() == 1 && !transposed) {
      all = blocks.get(0);
    } else {
      // The allocator has locks of its own, and calls this runtime while it holds them.
      all = parts.allocate(memory);
      queue(scratch -> parts.join(all, stages, scratch));
    }
    return new Factor(all, all.rows(), all.columns());
  }

  @Override
  public void run(Stage stage, int from, int to) {
    queue(scratch -> stages.run(stage, from, to, scratch));
  }

  @Override
  public void sweep(List<Stage> loop, Levels levels) {
    queue(scratch -> stages.sweep(loop, levels, scratch));
  }

  @Override
  public void outerProduct(Matrix left, Matrix right, Matrix target, boolean add) {
    if (left.rows() > 0) {
      queue(scratch -> products.multiply(left, true, right, target, add));
    } else if (!add) {
      queue(
          scratch -> copy(scratch.zeros(target.rows(), target.columns()), target, false, scratch));
    }
  }

  @Override
  public void scatter(Matrix source, int[] rows, Matrix target, boolean add) {
    queue(
        scratch ->
            stages.run(
                Parts.scatter(source, scratch.upload(rows.clone()), target, add),
                rows.length,
                scratch));
  }

  @Override
  public void mask(Matrix target, double probability, int seed) {
    queue(scratch -> stages.run(Parts.mask(target, probability, seed), target.rows(), scratch));
  }

  @Override
  public void close() {
    synchronized (device) {
      device.close();
    }
  }

  private void copy(Matrix source, Matrix target, boolean transposed, Scratch scratch) {
    stages.run(Parts.copy(source, target, transposed), target.rows(), scratch);
  }

  private void queue(Consumer<Scratch> work) {
    compute(
        scratch -> {
          work.accept(scratch);
          return true;
        });
  }

  private <T> T compute(Function<Scratch, T> work) {
    synchronized (device) {
      device.enter();
      try (Scratch scratch = new Scratch(device, pool, indices)) {
        return work.apply(scratch);
      } catch (CudaException e) {
        throw e.outOfMemory ? outOfMemory(e) : e;
      }
    }
  }

  private BadInputException outOfMemory(CudaException cause) {
    long[] free = new long[1];
    long total = Device.result(out -> device.driver.cuMemGetInfo_v2(free, out));
    return new BadInputException(
        "the GPU is out of memory: this model holds "
            + liveBytes() / MEBIBYTE
            + " MiB, and "
            + free[0] / MEBIBYTE
            + " of "
            + total / MEBIBYTE
            + " MiB are free; use a smaller batch or model"
            + Installation.OR_THE_CPU,
        cause);
  }
}
