package dev.espalier.simd.internal.workers;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.fusion.Routine;
import dev.espalier.simd.internal.fusion.RoutineCache;

/** Estimates what one row of a stage costs, in multiply-adds, to decide how to share work. */
public final class CostModel {
  /** Moving one float through memory. */
  public static final long MOVE = 24;

  /** A product of fewer rows takes as long as one of this many: it waits for the weights. */
  public static final int FEW_ROWS = 4;

  private final RoutineCache routines;
  private final Estimates estimates = new Estimates();

  public CostModel(RoutineCache routines) {
    this.routines = routines;
  }

  public long of(Stage stage) {
    return stage.accept(estimates);
  }

  public static long of(Stage.Fused stage, Routine routine) {
    return routine.cost() + MOVE * stage.operands().get(0).columns();
  }

  private static long of(Links links, Matrix source) {
    int perRow = links.start(links.rows()) / Math.max(1, links.rows());
    return MOVE * Math.max(1, perRow) * source.columns();
  }

  private final class Estimates implements Stage.Visitor<Long> {
    @Override
    public Long product(Stage.Product product) {
      return (long) product.right().depth() * product.right().columns();
    }

    @Override
    public Long gather(Stage.Gather gather) {
      return of(gather.links(), gather.source());
    }

    @Override
    public Long mix(Stage.Mix mix) {
      return of(mix.links(), mix.source());
    }

    @Override
    public Long dots(Stage.Dots dots) {
      return of(dots.links(), dots.keys());
    }

    @Override
    public Long fused(Stage.Fused fused) {
      return of(fused, routines.of(fused.kernel()));
    }
  }
}
