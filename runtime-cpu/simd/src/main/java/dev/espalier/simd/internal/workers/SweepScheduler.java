package dev.espalier.simd.internal.workers;

import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.simd.internal.fusion.RoutineCache;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.memory.Temporaries;
import dev.espalier.simd.internal.threads.ThreadPool;
import java.util.List;
import java.util.Optional;

/** Shares a sweep among threads: by its sequences or trees, or else by its weights. */
public final class SweepScheduler {
  /** The floats that stay in a core's own cache while others pass through it. */
  private static final long CACHED = 200_000;

  private final TensorRuntime runtime;
  private final Loops loops;
  private final ThreadPool threads;
  private final WorkerPool workers;
  private final CostModel costs;
  private final RoutineCache routines;

  public SweepScheduler(
      TensorRuntime runtime,
      Loops loops,
      ThreadPool threads,
      WorkerPool workers,
      CostModel costs,
      RoutineCache routines) {
    this.routines = routines;
    this.runtime = runtime;
    this.loops = loops;
    this.threads = threads;
    this.workers = workers;
    this.costs = costs;
  }

  public int shards(long weights, int groups) {
    return sharesWeights(weights, groups) || sharesColumns(weights, groups)
        ? 1
        : threads.parts(Long.MAX_VALUE, groups);
  }

  public void run(List<Stage> stages, Levels levels, List<Matrix> temporaries) {
    long weights =
        stages.stream().filter(Stage.Product.class::isInstance).mapToLong(costs::of).sum();
    int panel = loops.tiles().panelWidth();
    Optional<ColumnSweep> byColumns =
        sharesColumns(weights, levels.groups())
            ? ColumnSweep.of(stages, routines, panel)
            : Optional.empty();
    if (byColumns.isPresent()) {
      byColumns.get().run(levels, threads, workers, panel);
    } else if (sharesWeights(weights, levels.groups())) {
      inStep(stages, levels);
    } else {
      byGroups(stages, levels, temporaries);
    }
  }

  private boolean sharesColumns(long weights, int groups) {
    return threads.parts(Long.MAX_VALUE, 2) > 1
        && weights > CACHED / 2
        && groups < 2 * CostModel.FEW_ROWS;
  }

  /** Whether a thread would spend longer reading all the weights than using them on its rows. */
  private boolean sharesWeights(long weights, int groups) {
    int parts = threads.parts(weights * CostModel.FEW_ROWS, Integer.MAX_VALUE);
    return parts > 1
        && weights > CACHED
        && (groups < CostModel.FEW_ROWS * parts || weights > 8 * CACHED);
  }

  /** The threads share each stage of each level, and so each keeps to its part of the weights. */
  private void inStep(List<Stage> stages, Levels levels) {
    LinkedRows linked = new LinkedRows(loops);
    for (int level = 0; level < levels.count(); level++) {
      for (Stage stage : stages) {
        runtime.run(stage, levels.from(level), levels.to(level));
        if (stage instanceof Stage.Gather gather) {
          linked.flush(gather.target(), levels.from(level), levels.to(level));
        }
      }
    }
  }

  /** Each thread takes whole sequences or trees through every level, so none waits for another. */
  private void byGroups(List<Stage> stages, Levels levels, List<Matrix> temporaries) {
    int[] rowsBefore = new int[levels.groups() + 1];
    for (int level = 0; level < levels.count(); level++) {
      for (int row = levels.from(level); row < levels.to(level); row++) {
        rowsBefore[levels.group(row) + 1]++;
      }
    }
    for (int group = 0; group < levels.groups(); group++) {
      rowsBefore[group + 1] += rowsBefore[group];
    }
    long rows = rowsBefore[levels.groups()];
    workers.share(
        threads.parts(stages.stream().mapToLong(costs::of).sum() * rows, levels.groups()),
        (worker, part, parts) -> {
          int first = firstGroup(rowsBefore, part, parts);
          worker.sweep(
              stages,
              levels,
              first,
              firstGroup(rowsBefore, part + 1, parts),
              new Temporaries(temporaries, rowsBefore[first]));
        });
  }

  /** The first group whose middle lies at or past the given share of the rows. */
  private static int firstGroup(int[] rowsBefore, int part, int parts) {
    int groups = rowsBefore.length - 1;
    int group = 0;
    while (group < groups
        && ((long) rowsBefore[group] + rowsBefore[group + 1]) * parts
            < 2L * rowsBefore[groups] * part) {
      group++;
    }
    return group;
  }
}
