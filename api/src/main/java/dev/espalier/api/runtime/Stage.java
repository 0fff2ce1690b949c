package dev.espalier.api.runtime;

import dev.espalier.api.Links;
import java.util.List;

/** Work in which each row of the result can be computed by itself. */
public sealed interface Stage {
  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  /** target = left × right. */
  record Product(Matrix left, Factor right, Matrix target) implements Stage {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.product(this);
    }
  }

  /** Each row of the target becomes the reduction of its links' rows, or zeros if it has none. */
  record Gather(Matrix source, Links links, Reduction reduction, Matrix target) implements Stage {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.gather(this);
    }
  }

  /**
   * Each row of the target becomes the weighted sum of its links' rows.
   *
   * @param weights [links, heads]: a weight for each of that many equal blocks of columns
   */
  record Mix(Matrix source, Links links, Matrix weights, Matrix target) implements Stage {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.mix(this);
    }
  }

  /**
   * Multiplies each row of the queries by its links' rows of the keys. Its rows are the queries'.
   *
   * @param target [links, heads]: a dot product for each of that many equal blocks of columns
   */
  record Dots(Matrix queries, Matrix keys, Links links, Matrix target) implements Stage {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.dots(this);
    }
  }

  /** Runs a kernel. Callers keep their kernels, so a runtime may cache by a kernel's identity. */
  record Fused(Kernel kernel, List<Matrix> operands, List<Double> scalars) implements Stage {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fused(this);
    }
  }

  /** One method for each kind of stage, so that the compiler finds any that is missing. */
  interface Visitor<R> {
    R product(Product product);

    R gather(Gather gather);

    R mix(Mix mix);

    R dots(Dots dots);

    R fused(Fused fused);
  }
}
