package dev.espalier.core.internal.engine.graph;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.List;

/** What a {@link Node} computes for each row. */
public sealed interface Operation {
  <R> R accept(Visitor<R> visitor);

  /** One method for each operation, so that the compiler finds whoever lacks a new one. */
  interface Visitor<R> {
    R leaf(Leaf leaf);

    R constant(Constant constant);

    R pointwise(Pointwise pointwise);

    R spread(Spread spread);

    R reduce(Reduce reduce);

    R columns(Columns columns);

    R concat(Concat concat);

    R repeat(Repeat repeat);

    R fold(Fold fold);

    R scan(Scan scan);

    R product(Product product);

    R detach(Detach detach);

    R copy(Copy copy);

    R total(Total total);
  }

  /** A value that comes from outside the graph. */
  record Leaf(Origin origin, int index) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.leaf(this);
    }
  }

  /** Where a leaf's value comes from. */
  enum Origin {
    /** A tensor with a row for each row of the run. */
    INPUT,
    /** A tensor of one row, such as a bias. */
    SHARED,
    /** A plain number. It is no part of the program, so that it may change between runs. */
    SCALAR,
    /** One part of the state that one link leads to. */
    SOURCE,
    /** The gradient of a result. */
    UPSTREAM,
    /** The gradient that comes back along a link, from the rows that read this one as a source. */
    RETURNING
  }

  record Constant(double value) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  record Pointwise(Elementwise function) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.pointwise(this);
    }
  }

  /** Repeats one column. */
  record Spread() implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.spread(this);
    }
  }

  record Reduce(Reduction reduction) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.reduce(this);
    }
  }

  record Columns(int from) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.columns(this);
    }
  }

  record Concat() implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.concat(this);
    }
  }

  /** See {@link Tensor#repeat}. */
  record Repeat(int times, int run) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeat(this);
    }
  }

  /** See {@link Tensor#fold}. */
  record Fold(int times, int run) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fold(this);
    }
  }

  /** Running sums, from the first column or, if reversed, from the last. */
  record Scan(boolean reversed) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.scan(this);
    }
  }

  /** Multiplies by weights, joined as {@link TensorRuntime#prepare} describes. */
  record Product(List<Integer> weights, boolean transposed, boolean stacked) implements Operation {
    public Product {
      weights = List.copyOf(weights);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.product(this);
    }
  }

  record Detach() implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.detach(this);
    }
  }

  /** The identity. Copies with different tags stay apart, and so get their own memory. */
  record Copy(int tag) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.copy(this);
    }
  }

  /** Sums over all rows, into the gradient of a shared leaf. */
  record Total(int shared) implements Operation {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.total(this);
    }
  }
}
