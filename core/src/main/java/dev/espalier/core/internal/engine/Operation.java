package dev.espalier.core.internal.engine;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.List;

/** What a {@link Node} computes for each row. */
sealed interface Operation {
  /** A value that comes from outside the graph. */
  record Leaf(Origin origin, int index) implements Operation {}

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

  record Constant(double value) implements Operation {}

  record Pointwise(Elementwise function) implements Operation {}

  /** Repeats one column. */
  record Spread() implements Operation {}

  record Reduce(Reduction reduction) implements Operation {}

  record Columns(int from) implements Operation {}

  record Concat() implements Operation {}

  /** Multiplies by weights, joined as {@link TensorRuntime#prepare} describes. */
  record Product(List<Integer> weights, boolean transposed, boolean stacked) implements Operation {}

  record Detach() implements Operation {}

  /** The identity. Copies with different tags stay apart, and so get their own memory. */
  record Copy(int tag) implements Operation {}

  /** Sums over all rows, into the gradient of a shared leaf. */
  record Total(int shared) implements Operation {}
}
