package dev.espalier.simd.internal.workers;

import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.fusion.Interpreter;
import dev.espalier.simd.internal.fusion.Routine;
import dev.espalier.simd.internal.fusion.RoutineCache;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.memory.Scratch;
import dev.espalier.simd.internal.memory.Temporaries;
import dev.espalier.simd.internal.products.Products;
import dev.espalier.simd.internal.threads.RowTask;
import java.util.ArrayList;
import java.util.List;

/** Runs stages on one thread's share of the rows. */
public final class Worker {
  private final Loops loops;
  private final RoutineCache routines;
  private final LinkedRows linked;
  private final Binder binder = new Binder();
  private final Scratch scratch;

  /** Those of the current job, whose totals are yet to be added up. */
  private final List<Interpreter> interpreters = new ArrayList<>();

  private final Temporaries none = Temporaries.none();
  private Temporaries temporaries = none;
  private HeapBuffer spare = new HeapBuffer(0);

  public Worker(Loops loops, RoutineCache routines, Scratch scratch) {
    this.scratch = scratch;
    this.loops = loops;
    this.routines = routines;
    this.linked = new LinkedRows(loops);
  }

  public Products products() {
    return new Products(loops.tiles(), scratch);
  }

  /** A matrix with arbitrary contents, until the next call. */
  Matrix spare(int rows, int columns) {
    if (spare.size() < rows * columns) {
      spare = new HeapBuffer(rows * columns);
    }
    return Matrix.dense(spare, 0, rows, columns);
  }

  public RowTask bind(Stage stage) {
    return stage.accept(binder);
  }

  /** A gather that hands a state from one level to the next. */
  RowTask feed(Stage.Gather gather) {
    return (from, to) -> {
      Matrix target = temporaries.placed(gather.target());
      linked.gather(
          new Stage.Gather(gather.source(), gather.links(), gather.reduction(), target), from, to);
      linked.flush(target, from, to);
    };
  }

  public Interpreter interpreter(Stage.Fused stage, Routine routine) {
    Interpreter interpreter = new Interpreter(routine, stage, scratch, temporaries);
    interpreters.add(interpreter);
    return interpreter;
  }

  /** Runs the stages on each level's rows of the groups from {@code first} up to {@code end}. */
  void sweep(List<Stage> stages, Levels levels, int first, int end, Temporaries own) {
    temporaries = own;
    List<RowTask> runners = new ArrayList<>();
    for (Stage stage : stages) {
      runners.add(stage instanceof Stage.Gather gather ? feed(gather) : bind(stage));
    }
    for (int level = 0; level < levels.count(); level++) {
      int from = firstRowOf(first, levels, level);
      int to = firstRowOf(end, levels, level);
      own.moveTo(from);
      for (int i = 0; from < to && i < runners.size(); i++) {
        runners.get(i).run(from, to);
      }
    }
  }

  /** Adds up what the kernels have summed, and makes this worker ready for another job. */
  void finish() {
    interpreters.forEach(interpreter -> interpreter.finish(loops));
    interpreters.clear();
    temporaries = none;
    scratch.reset();
  }

  private static int firstRowOf(int group, Levels levels, int level) {
    int low = levels.from(level);
    int high = levels.to(level);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (levels.group(middle) < group) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private final class Binder implements Stage.Visitor<RowTask> {
    @Override
    public RowTask product(Stage.Product product) {
      Products products = products();
      return (from, to) -> {
        Stage.Product placed =
            new Stage.Product(
                temporaries.placed(product.left()),
                product.right(),
                temporaries.placed(product.target()));
        products.multiply(placed, from, to, 0, product.right().columns());
      };
    }

    @Override
    public RowTask gather(Stage.Gather gather) {
      return (from, to) -> linked.gather(gather, from, to);
    }

    @Override
    public RowTask mix(Stage.Mix mix) {
      return (from, to) -> linked.mix(mix, from, to);
    }

    @Override
    public RowTask dots(Stage.Dots dots) {
      return (from, to) -> linked.dots(dots, from, to);
    }

    @Override
    public RowTask fused(Stage.Fused fused) {
      return interpreter(fused, routines.of(fused.kernel())).runner();
    }
  }
}
