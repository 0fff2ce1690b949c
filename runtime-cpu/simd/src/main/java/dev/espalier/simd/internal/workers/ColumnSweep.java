package dev.espalier.simd.internal.workers;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.fusion.Narrowing;
import dev.espalier.simd.internal.fusion.RoutineCache;
import dev.espalier.simd.internal.products.Products;
import dev.espalier.simd.internal.threads.Lockstep;
import dev.espalier.simd.internal.threads.RowTask;
import dev.espalier.simd.internal.threads.ThreadPool;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A sweep in which each thread takes the same columns of every block through the whole step. Its
 * share of the weights stays in its own cache, and it waits for the others only before a product.
 */
final class ColumnSweep {
  private final List<Stage> stages;
  private final RoutineCache routines;
  private final int block;

  private ColumnSweep(List<Stage> stages, RoutineCache routines, int block) {
    this.stages = stages;
    this.routines = routines;
    this.block = block;
  }

  /**
   * Empty if a kernel looks across columns, or the stages have no width of whole panels in common.
   */
  static Optional<ColumnSweep> of(List<Stage> stages, RoutineCache routines, int panel) {
    Set<Integer> blocks = new HashSet<>();
    List<Matrix> written = new ArrayList<>();
    for (Stage stage : stages) {
      if (stage instanceof Stage.Fused fused) {
        Narrowing narrowing = routines.of(fused.kernel()).narrowing();
        blocks.add(narrowing == null ? 1 : narrowing.block());
      } else if (stage instanceof Stage.Product product) {
        written.add(product.target());
      } else if (stage instanceof Stage.Gather gather) {
        written.add(gather.target());
      } else {
        return Optional.empty();
      }
    }
    return blocks.stream()
        .filter(block -> blocks.size() == 1 && block % panel == 0 && block > panel)
        .filter(block -> written.stream().allMatch(matrix -> matrix.columns() % block == 0))
        .findFirst()
        .map(block -> new ColumnSweep(stages, routines, block));
  }

  void run(Levels levels, ThreadPool threads, WorkerPool workers, int panel) {
    int parts = threads.parts(Long.MAX_VALUE, block / panel);
    Worker[] acquired = workers.acquire(parts);
    RowTask[][] tasks = new RowTask[parts][];
    for (int part = 0; part < parts; part++) {
      Worker worker = acquired[part];
      int from = ThreadPool.boundary(block, panel, part, parts);
      int to = ThreadPool.boundary(block, panel, part + 1, parts);
      tasks[part] =
          stages.stream().map(stage -> bind(stage, worker, from, to)).toArray(RowTask[]::new);
    }
    // The steps are numbered through all levels, and a phase begins at each product.
    int count = stages.size();
    int steps = levels.count() * count;
    int[] starts =
        IntStream.rangeClosed(0, steps)
            .filter(
                step ->
                    step == 0 || step == steps || stages.get(step % count) instanceof Stage.Product)
            .toArray();
    Lockstep.run(
        threads,
        parts,
        starts.length - 1,
        (phase, part) -> {
          for (int step = starts[phase]; step < starts[phase + 1]; step++) {
            tasks[part][step % count].run(levels.from(step / count), levels.to(step / count));
          }
        });
    workers.release(acquired);
  }

  private RowTask bind(Stage stage, Worker worker, int first, int end) {
    if (stage instanceof Stage.Fused fused) {
      return worker.bind(
          requireNonNull(routines.of(fused.kernel()).narrowing()).apply(fused, first, end));
    }
    if (stage instanceof Stage.Product product) {
      Products products = worker.products();
      int blocks = product.target().columns() / block;
      return (from, to) -> {
        for (int left = 0; left < blocks * block; left += block) {
          products.multiply(product, from, to, left + first, left + end);
        }
      };
    }
    Stage.Gather gather = (Stage.Gather) stage;
    List<RowTask> pieces = new ArrayList<>();
    for (int left = 0; left < gather.target().columns(); left += block) {
      pieces.add(
          worker.feed(
              new Stage.Gather(
                  gather.source().columns(left + first, left + end),
                  gather.links(),
                  gather.reduction(),
                  gather.target().columns(left + first, left + end))));
    }
    return (from, to) -> pieces.forEach(piece -> piece.run(from, to));
  }
}
