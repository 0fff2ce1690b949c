package dev.espalier.simd.internal.workers;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.fusion.Routine;
import java.util.function.Function;

/** Estimates what one row of a stage costs, in multiply-adds, to decide how to share work. */
public final class CostModel {
  /** Moving one float through memory. */
  public static final long MOVE = 24;

  /** A product of fewer rows takes as long as one of this many: it waits for the weights. */
  public static final int FEW_ROWS = 4;

  private final Function<Kernel, Routine> routines;

  public CostModel(Function<Kernel, Routine> routines) {
    this.routines = routines;
  }

  public long of(Stage stage) {
    if (stage instanceof Stage.Product product) {
      return (long) product.right().depth() * product.right().columns();
    }
    if (stage instanceof Stage.Fused fused) {
      return of(fused, routines.apply(fused.kernel()));
    }
    if (stage instanceof Stage.Mix mix) {
      return of(mix.links(), mix.source());
    }
    if (stage instanceof Stage.Dots dots) {
      return of(dots.links(), dots.keys());
    }
    return of(((Stage.Gather) stage).links(), ((Stage.Gather) stage).source());
  }

  public static long of(Stage.Fused stage, Routine routine) {
    return routine.cost + MOVE * stage.operands().get(0).columns();
  }

  private static long of(Links links, Matrix source) {
    int perRow = links.start(links.rows()) / Math.max(1, links.rows());
    return MOVE * Math.max(1, perRow) * source.columns();
  }
}
