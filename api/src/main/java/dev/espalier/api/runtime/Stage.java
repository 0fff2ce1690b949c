package dev.espalier.api.runtime;

import dev.espalier.api.Links;
import java.util.List;

/** Work in which each row of the result can be computed by itself. */
public sealed interface Stage {
  /** target = left × right. */
  record Product(Matrix left, Factor right, Matrix target) implements Stage {}

  /** Each row of the target becomes the reduction of its links' rows, or zeros if it has none. */
  record Gather(Matrix source, Links links, Reduction reduction, Matrix target) implements Stage {}

  /**
   * Each row of the target becomes the weighted sum of its links' rows.
   *
   * @param weights [links, heads]: a weight for each of that many equal blocks of columns
   */
  record Mix(Matrix source, Links links, Matrix weights, Matrix target) implements Stage {}

  /**
   * Multiplies each row of the queries by its links' rows of the keys. Its rows are the queries'.
   *
   * @param target [links, heads]: a dot product for each of that many equal blocks of columns
   */
  record Dots(Matrix queries, Matrix keys, Links links, Matrix target) implements Stage {}

  /** Runs a kernel. Callers keep their kernels, so a runtime may cache by a kernel's identity. */
  record Fused(Kernel kernel, List<Matrix> operands, List<Double> scalars) implements Stage {}
}
