package dev.espalier.api.runtime;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Tensor;
import java.util.List;

/**
 * One line of a {@link Kernel}. It computes {@link #width} values for each row, from earlier lines,
 * which it names by index.
 */
public sealed interface Instruction {
  /** Calls the visitor's method for this kind. */
  <R> R accept(Visitor<R> visitor);

  int width();

  /** The earlier lines that this one reads. */
  default List<Integer> arguments() {
    return List.of();
  }

  /** Reads columns of an operand. */
  record Load(int operand, int column, int width) implements Instruction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.load(this);
    }
  }

  /** One of the scalars that the kernel is run with, in every column. */
  record Scalar(int index, int width) implements Instruction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.scalar(this);
    }
  }

  /** A fixed number, in every column. */
  record Constant(double value, int width) implements Instruction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  /** An element-wise operation on arguments of this same width. */
  record Apply(Elementwise operation, List<Integer> arguments, int width) implements Instruction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.apply(this);
    }
  }

  /** Repeats an argument of width 1 in every column. */
  record Spread(int argument, int width) implements Instruction {
    @Override
    public List<Integer> arguments() {
      return List.of(argument);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.spread(this);
    }
  }

  /** Reduces an argument's columns to one. */
  record Reduce(Reduction reduction, int argument) implements Instruction {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public List<Integer> arguments() {
      return List.of(argument);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.reduce(this);
    }
  }

  /** Some columns of an argument. */
  record Slice(int argument, int column, int width) implements Instruction {
    @Override
    public List<Integer> arguments() {
      return List.of(argument);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.slice(this);
    }
  }

  /** Joins arguments side by side. */
  record Concat(List<Integer> arguments, int width) implements Instruction {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.concat(this);
    }
  }

  /** Repeats each run of an argument's columns where it stands, as {@link Tensor#repeat} does. */
  record Repeat(int argument, int times, int run, int width) implements Instruction {
    @Override
    public List<Integer> arguments() {
      return List.of(argument);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeat(this);
    }
  }

  /** Adds up each {@code times} successive runs of an argument's columns into one run. */
  record Fold(int argument, int times, int run, int width) implements Instruction {
    @Override
    public List<Integer> arguments() {
      return List.of(argument);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fold(this);
    }
  }

  /** The running sums of an argument's columns, from the first or, if reversed, from the last. */
  record Scan(int argument, boolean reversed, int width) implements Instruction {
    @Override
    public List<Integer> arguments() {
      return List.of(argument);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.scan(this);
    }
  }

  /** One method for each kind of instruction, so that the compiler finds any that is missing. */
  interface Visitor<R> {
    R load(Load load);

    R scalar(Scalar scalar);

    R constant(Constant constant);

    R apply(Apply apply);

    R spread(Spread spread);

    R reduce(Reduce reduce);

    R slice(Slice slice);

    R concat(Concat concat);

    R repeat(Repeat repeat);

    R fold(Fold fold);

    R scan(Scan scan);
  }
}
