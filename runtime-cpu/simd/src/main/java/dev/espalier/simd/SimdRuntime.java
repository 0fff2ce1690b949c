package dev.espalier.simd;

import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import jakarta.inject.Inject;
import java.util.IdentityHashMap;
import java.util.List;

/** Computes in 32-bit floats on the heap, with no native code. */
public final class SimdRuntime implements TensorRuntime {
  private static final int MAX_ROUTINES = 8192;

  private final Loops loops = VectorSupport.LOOPS;
  private final Team team;
  private final Panels panels;
  private final HotLoops hotLoops;
  private final IdentityHashMap<Kernel, Routine> routines = new IdentityHashMap<>();
  private final Workers workers;
  private final OuterProducts outerProducts;
  private final Costs costs = new Costs(this::routine);
  private final Sweeps sweeps;

  @Inject
  public SimdRuntime(Threads threads) {
    this(threads, new HotLoops(HotLoops.HOT));
  }

  SimdRuntime(Threads threads, HotLoops hotLoops) {
    this.hotLoops = hotLoops;
    team = new Team(threads.count());
    workers = new Workers(team, () -> new Worker(loops, this::routine));
    outerProducts = new OuterProducts(loops, team, workers);
    sweeps = new Sweeps(this, loops, team, workers, costs);
    panels = new Panels(loops.tiles().panelWidth(), team);
  }

  /** The width of the vectors in use, or 0 if this JVM can only run plain loops. */
  public static int vectorBits() {
    int lanes = VectorSupport.LOOPS.lanes();
    return lanes == 1 ? 0 : lanes * Float.SIZE;
  }

  @Override
  public Buffer allocate(int size) {
    return new Floats(size);
  }

  @Override
  public void write(double[] values, Matrix target) {
    float[] array = Floats.array(target);
    int width = target.columns();
    for (int row = 0; row < target.rows(); row++) {
      int start = Floats.start(target, row);
      for (int column = 0; column < width; column++) {
        array[start + column] = (float) values[row * width + column];
      }
    }
  }

  @Override
  public double[] read(Matrix source) {
    float[] array = Floats.array(source);
    int width = source.columns();
    double[] values = new double[source.rows() * width];
    for (int row = 0; row < source.rows(); row++) {
      int start = Floats.start(source, row);
      for (int column = 0; column < width; column++) {
        values[row * width + column] = array[start + column];
      }
    }
    return values;
  }

  @Override
  public Factor prepare(
      List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory) {
    return panels.pack(blocks, transposed, stacked, memory);
  }

  @Override
  public void run(Stage stage, int from, int to) {
    int done = from;
    if (stage instanceof Stage.Fused fused) {
      Routine routine = routine(fused.kernel());
      Widening widening = routine.widening;
      if (widening != null && widening.suits(fused, to - from)) {
        int wideRows = (to - from) / widening.factor();
        runShared(widening.apply(fused, from, wideRows), 0, wideRows);
        done += wideRows * widening.factor();
      } else if (from < to
          && to - from <= routine.tileRows
          && team.parts(Costs.of(fused, routine) * (to - from), to - from) == 1) {
        // Small models run little else, and handing out the work would cost more than doing it.
        Worker worker = workers.hire();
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
          team.parts(costs.of(stage) * Math.max(rows, Costs.FEW_ROWS), columns / step),
          (worker, part, parts) ->
              worker
                  .products()
                  .multiply(
                      product,
                      from,
                      to,
                      Team.boundary(columns, step, part, parts),
                      Team.boundary(columns, step, part + 1, parts)));
    } else {
      workers.share(
          team.parts(work, rows),
          (worker, part, parts) ->
              worker
                  .bind(stage)
                  .run(
                      from + Team.boundary(rows, 2, part, parts),
                      from + Team.boundary(rows, 2, part + 1, parts)));
    }
  }

  @Override
  public int shards(long weights, int groups) {
    return sweeps.shards(weights, groups);
  }

  @Override
  public void sweep(List<Stage> stages, Levels levels) {
    sweeps.run(stages, levels);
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
    float[] from = Floats.array(source);
    float[] to = Floats.array(target);
    int width = source.columns();
    team.run(
        team.parts(Costs.MOVE * rows.length * width, rows.length),
        (part, parts) -> {
          int end = Team.boundary(rows.length, 1, part + 1, parts);
          for (int i = Team.boundary(rows.length, 1, part, parts); i < end; i++) {
            if (add) {
              loops.accumulate(
                  from, Floats.start(source, i), to, Floats.start(target, rows[i]), width);
            } else {
              System.arraycopy(
                  from, Floats.start(source, i), to, Floats.start(target, rows[i]), width);
            }
          }
        });
  }

  @Override
  public void mask(Matrix target, double probability, int seed) {
    int size = target.rows() * target.columns();
    int threshold = (int) (probability * DRAWS);
    float kept = (float) (1 / (1 - probability));
    team.run(
        team.parts(Costs.MOVE * size, size),
        (part, parts) -> {
          int from = Team.boundary(size, loops.lanes(), part, parts);
          int to = Team.boundary(size, loops.lanes(), part + 1, parts);
          loops.mask(
              Floats.array(target),
              Floats.start(target, 0) + from,
              from,
              to - from,
              seed,
              threshold,
              kept);
        });
  }

  @Override
  public void close() {
    team.close();
    hotLoops.close();
    workers.clear();
  }

  private Routine routine(Kernel kernel) {
    synchronized (routines) {
      if (routines.size() > MAX_ROUTINES) {
        routines.clear();
        hotLoops.clear();
      }
      return routines.computeIfAbsent(kernel, key -> new Routine(key, loops, hotLoops));
    }
  }
}
