package dev.espalier.simd;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.internal.fusion.HotLoops;
import dev.espalier.simd.internal.fusion.Routine;
import dev.espalier.simd.internal.fusion.RoutineCache;
import dev.espalier.simd.internal.fusion.Widening;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.loops.VectorSupport;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.memory.QuantizedBuffer;
import dev.espalier.simd.internal.memory.Scratch;
import dev.espalier.simd.internal.products.PairedStrips;
import dev.espalier.simd.internal.products.Panels;
import dev.espalier.simd.internal.threads.ThreadPool;
import dev.espalier.simd.internal.workers.CostModel;
import dev.espalier.simd.internal.workers.OuterProducts;
import dev.espalier.simd.internal.workers.SharedAttention;
import dev.espalier.simd.internal.workers.SweepScheduler;
import dev.espalier.simd.internal.workers.Worker;
import dev.espalier.simd.internal.workers.WorkerPool;
import jakarta.inject.Inject;
import java.nio.FloatBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Computes in 32-bit floats on the heap, with no native code. */
public final class SimdRuntime implements TensorRuntime {
  private static final int WIDE_ROW = 128;

  private final Loops loops = VectorSupport.LOOPS;
  private final ThreadPool pool;
  private final Panels panels;
  private final HotLoops hotLoops = new HotLoops();
  private final RoutineCache routines;
  private final WorkerPool workers;
  private final OuterProducts outerProducts;
  private final BlockAttention attention;
  private final CostModel costs;
  private final SweepScheduler scheduler;
  private volatile boolean large;

  @Inject
  public SimdRuntime(Threads threads) {
    routines = new RoutineCache(loops, hotLoops);
    costs = new CostModel(routines);
    pool = new ThreadPool(threads.count());
    workers = new WorkerPool(pool, () -> new Worker(loops, routines, new Scratch(() -> large)));
    outerProducts = new OuterProducts(loops, pool, workers);
    attention = new SharedAttention(loops, pool, workers);
    scheduler = new SweepScheduler(this, loops, pool, workers, costs, routines);
    panels = new Panels(loops.tiles().panelWidth(), pool);
  }

  /** The width of the vectors in use, or 0 if this JVM can only run plain loops. */
  public static int vectorBits() {
    int lanes = VectorSupport.LOOPS.lanes();
    return lanes == 1 ? 0 : lanes * Float.SIZE;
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
    return Optional.of(attention);
  }

  @Override
  public Buffer allocate(int size) {
    HeapBuffer buffer = new HeapBuffer(size);
    if (buffer.isLarge()) {
      large = true;
    }
    return buffer;
  }

  @Override
  public void write(double[] values, Matrix target) {
    float[] array = HeapBuffer.array(target);
    int width = target.columns();
    for (int row = 0; row < target.rows(); row++) {
      int start = HeapBuffer.start(target, row);
      for (int column = 0; column < width; column++) {
        array[start + column] = (float) values[row * width + column];
      }
    }
  }

  @Override
  public void write(FloatBuffer values, Matrix target) {
    int width = target.columns();
    for (int row = 0; row < target.rows(); row++) {
      values.get(
          values.position() + row * width,
          HeapBuffer.array(target),
          HeapBuffer.start(target, row),
          width);
    }
  }

  @Override
  public Optional<Buffer> hold(NarrowWeights weights) {
    return Optional.of(new QuantizedBuffer(weights));
  }

  @Override
  public double[] read(Matrix source) {
    float[] array = HeapBuffer.array(source);
    int width = source.columns();
    double[] values = new double[source.rows() * width];
    for (int row = 0; row < source.rows(); row++) {
      int start = HeapBuffer.start(source, row);
      for (int column = 0; column < width; column++) {
        values[row * width + column] = array[start + column];
      }
    }
    return values;
  }

  @Override
  public Factor prepare(
      List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory) {
    return blocks.stream().anyMatch(block -> block.buffer().isNarrow())
        ? PairedStrips.pack(blocks, transposed, stacked, memory, panels)
        : panels.pack(blocks, transposed, stacked, memory);
  }

  @Override
  public void run(Stage stage, int from, int to) {
    int done = from;
    if (stage instanceof Stage.Fused fused) {
      Routine routine = routines.of(fused.kernel());
      Widening widening = routine.widening();
      if (widening != null && widening.suits(fused, to - from)) {
        int wideRows = (to - from) / widening.factor();
        runShared(widening.apply(fused, from, wideRows), 0, wideRows);
        done += wideRows * widening.factor();
      } else if (from < to
          && to - from <= routine.tileRows()
          && pool.parts(CostModel.of(fused, routine) * (to - from), to - from) == 1) {
        // Small models run little else, and handing out the work would cost more than doing it.
        Worker worker = workers.acquire();
        worker.interpreter(fused, routine).runTile(from, to);
        workers.release(worker);
        return;
      }
    }
    if (done < to) {
      runShared(stage, done, to);
    }
  }

  private void runShared(Stage stage, int from, int to) {
    int rows = to - from;
    long work = costs.of(stage) * rows;
    if (stage instanceof Stage.Product product && product.right().columns() > 8 * rows) {
      // With few rows the cost lies in reading the weights, so each thread reads its own.
      int columns = product.right().columns();
      int step = loops.tiles().panelWidth();
      workers.share(
          pool.parts(costs.of(stage) * Math.max(rows, CostModel.FEW_ROWS), columns / step),
          (worker, part, parts) ->
              worker
                  .products()
                  .multiply(
                      product,
                      from,
                      to,
                      ThreadPool.boundary(columns, step, part, parts),
                      ThreadPool.boundary(columns, step, part + 1, parts)));
    } else {
      workers.share(
          pool.parts(work, rows),
          (worker, part, parts) ->
              worker
                  .bind(stage)
                  .run(
                      from + ThreadPool.boundary(rows, 2, part, parts),
                      from + ThreadPool.boundary(rows, 2, part + 1, parts)));
    }
  }

  @Override
  public int shards(long weights, int groups) {
    return scheduler.shards(weights, groups);
  }

  @Override
  public void sweep(List<Stage> stages, Levels levels) {
    sweep(stages, levels, List.of());
  }

  @Override
  public void sweep(List<Stage> stages, Levels levels, List<Matrix> temporaries) {
    scheduler.run(stages, levels, temporaries);
  }

  /** Memory is then read in a straight line. Narrower rows would not repay the calls. */
  @Override
  public boolean sweepsRowByRow(int width) {
    return width >= WIDE_ROW;
  }

  @Override
  public void outerProduct(Matrix left, Matrix right, Matrix target, boolean add) {
    if (left.rows() == 0 && !add) {
      write(new double[target.rows() * target.columns()], target);
    }
    outerProducts.run(left, right, target, add);
  }

  @Override
  public void scatter(Matrix source, int[] rows, Matrix target, boolean add) {
    float[] from = HeapBuffer.array(source);
    float[] to = HeapBuffer.array(target);
    int width = source.columns();
    pool.run(
        pool.parts(CostModel.MOVE * rows.length * width, rows.length),
        (part, parts) -> {
          int end = ThreadPool.boundary(rows.length, 1, part + 1, parts);
          for (int i = ThreadPool.boundary(rows.length, 1, part, parts); i < end; i++) {
            if (add) {
              loops.accumulate(
                  from, HeapBuffer.start(source, i), to, HeapBuffer.start(target, rows[i]), width);
            } else {
              System.arraycopy(
                  from, HeapBuffer.start(source, i), to, HeapBuffer.start(target, rows[i]), width);
            }
          }
        });
  }

  @Override
  public void mask(Matrix target, double probability, int seed) {
    int size = target.rows() * target.columns();
    int threshold = (int) (probability * DRAWS);
    float kept = (float) (1 / (1 - probability));
    pool.run(
        pool.parts(CostModel.MOVE * size, size),
        (part, parts) -> {
          int from = ThreadPool.boundary(size, loops.lanes(), part, parts);
          int to = ThreadPool.boundary(size, loops.lanes(), part + 1, parts);
          loops.mask(
              HeapBuffer.array(target),
              HeapBuffer.start(target, 0) + from,
              from,
              to - from,
              seed,
              threshold,
              kept);
        });
  }

  @Override
  public void close() {
    pool.close();
    hotLoops.close();
    workers.clear();
  }
}
