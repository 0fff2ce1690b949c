package dev.espalier.api.runtime;

import dev.espalier.api.Elementwise;
import java.util.List;

/**
 * One line of a {@link Kernel}. It computes {@link #width} values for each row, from earlier lines,
 * which it names by index.
 */
public sealed interface Instruction {
  int width();

  /** The earlier lines that this one reads. */
  default List<Integer> arguments() {
    return List.of();
  }

  /** Reads columns of an operand. */
  record Load(int operand, int column, int width) implements Instruction {}

  /** One of the scalars that the kernel is run with, in every column. */
  record Scalar(int index, int width) implements Instruction {}

  /** A fixed number, in every column. */
  record Constant(double value, int width) implements Instruction {}

  /** An element-wise operation on arguments of this same width. */
  record Apply(Elementwise operation, List<Integer> arguments, int width) implements Instruction {}

  /** Repeats an argument of width 1 in every column. */
  record Spread(int argument, int width) implements Instruction {
    @Override
    public List<Integer> arguments() {
      return List.of(argument);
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
  }

  /** Some columns of an argument. */
  record Slice(int argument, int column, int width) implements Instruction {
    @Override
    public List<Integer> arguments() {
      return List.of(argument);
    }
  }

  /** Joins arguments side by side. */
  record Concat(List<Integer> arguments, int width) implements Instruction {}
}
