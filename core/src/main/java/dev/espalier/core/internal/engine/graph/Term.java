package dev.espalier.core.internal.engine.graph;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Reduction;
import java.util.List;

/**
 * A whole tensor, told by where it comes from: a name, or an expression on named things. Terms
 * share their parts, so a reader should remember by identity those that it has seen.
 */
public sealed interface Term {
  /** The rows of an {@link Input}. */
  int ANY_ROWS = -1;

  int rows();

  int columns();

  <R> R accept(Visitor<R> visitor);

  /** One method for each kind of term. */
  interface Visitor<R> {
    R input(Input input);

    R weights(Weights weights);

    R literal(Literal literal);

    R rowWise(RowWise rowWise);

    R gathered(Gathered gathered);

    R mixed(Mixed mixed);

    R dots(Dots dots);

    R reshaped(Reshaped reshaped);

    R stacked(Stacked stacked);
  }

  /** An input of the traced function, with any number of rows. */
  record Input(String name, int rows, int columns) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.input(this);
    }
  }

  /** A parameter, by its path in the model file. */
  record Weights(String path, int rows, int columns) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.weights(this);
    }
  }

  /** Fixed numbers, row by row. */
  record Literal(List<Double> values, int rows, int columns) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.literal(this);
    }
  }

  /** One of the results of equations on each row of other terms. */
  record RowWise(NamedGraph equations, int result, int rows, int columns) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.rowWise(this);
    }
  }

  /** Each row is the reduction of its links' rows of the source. */
  record Gathered(Term source, Links links, Reduction reduction, int rows, int columns)
      implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.gathered(this);
    }
  }

  /** See {@link Tensor#gather(Links, Tensor)}. */
  record Mixed(Term source, Links links, Term weights, int rows, int columns) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.mixed(this);
    }
  }

  /** See {@link Tensor#dots}. */
  record Dots(Term queries, Term keys, Links links, int rows, int columns) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.dots(this);
    }
  }

  /** The source's elements, row by row, in another shape. */
  record Reshaped(Term source, int rows, int columns) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.reshaped(this);
    }
  }

  /** The parts, one below the other. */
  record Stacked(List<Term> parts, int rows, int columns) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.stacked(this);
    }
  }
}
