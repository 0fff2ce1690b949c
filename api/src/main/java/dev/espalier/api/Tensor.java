package dev.espalier.api;

import java.util.List;
import java.util.stream.IntStream;

/**
 * An immutable matrix, usually with a row for each example, token or node.
 *
 * <p>Element-wise operations stretch an operand that has one row or one column. A computed tensor
 * lives until its {@link Scope} closes; a parameter lives as long as its model.
 *
 * <p>Inside a traced step a tensor stands for any one row. It has no values and no row count, and
 * the operations marked <i>whole</i> below, which look across rows, are refused.
 */
public interface Tensor {
  /** <i>Whole.</i> */
  int rows();

  int columns();

  /** The scope that operations on this tensor run in. */
  Scope scope();

  Tensor apply(Elementwise operation);

  Tensor apply(Elementwise operation, Tensor other);

  Tensor apply(Elementwise operation, double other);

  /** [n, k] × [k, m] → [n, m]. In a step, {@code right} must not depend on the row. */
  Tensor matmul(Tensor right);

  /** [n, k] × [m, k]ᵀ → [n, m]. In a step, {@code right} must not depend on the row. */
  Tensor matmulTransposed(Tensor right);

  /** Columns {@code from} (inclusive) to {@code to} (exclusive). */
  Tensor columns(int from, int to);

  /** [n, m] → [n, 1]. */
  Tensor rowSums();

  /** [n, m] → [n, 1]. Equal maxima share the gradient. */
  Tensor rowMaxima();

  /** In each column, the sum of the row up to and including it. */
  default Tensor cumulativeSums() {
    throw lacks("cumulativeSums");
  }

  /**
   * [n, m] → [n, m·times]: repeats each run of {@code run} columns where it stands. Twice with runs
   * of two, a b c d becomes a b a b c d c d.
   */
  default Tensor repeat(int times, int run) {
    throw lacks("repeat");
  }

  /**
   * [n, m·times] → [n, m]: adds up the columns that {@link #repeat} would have made from each one.
   */
  default Tensor fold(int times, int run) {
    throw lacks("fold");
  }

  /** A constant of this tensor's shape. */
  default Tensor filled(double value) {
    return scope().filled(rows(), columns(), value);
  }

  /** In training, zeroes each element with this probability and scales up the rest. */
  Tensor dropout(double probability);

  /** The same values, through which no gradient flows. */
  Tensor detach();

  /** Rows {@code from} (inclusive) to {@code to} (exclusive). <i>Whole.</i> */
  Tensor rows(int from, int to);

  /** Row i of the result is the sum of the rows that {@code links} gives for i. <i>Whole.</i> */
  Tensor gather(Links links);

  /**
   * As {@link #gather(Links)}, with each link's row weighted. <i>Whole.</i>
   *
   * @param weights [links, heads]. The columns are cut into that many blocks, with a weight each.
   */
  Tensor gather(Links links, Tensor weights);

  /**
   * Returns [links, heads]: for each link, the dot product of its row of this tensor and the row of
   * {@code keys} that it reads, in each of {@code heads} blocks of columns. <i>Whole.</i>
   */
  Tensor dots(Tensor keys, Links links, int heads);

  /**
   * softmax(Q·Kᵀ)·V, with this tensor as Q, for each sequence and each of {@code heads} blocks of
   * columns. It does not scale the scores. <i>Whole.</i>
   *
   * @return [rows of this tensor, columns of the values]
   */
  default Tensor attend(Tensor keys, Tensor values, AttentionMask mask, int heads) {
    throw lacks("attend");
  }

  /** As {@link #gather(Links)}, with the maximum of each column for the sum. <i>Whole.</i> */
  Tensor gatherMax(Links links);

  /** The given rows, in order; -1 gives a row of zeros. <i>Whole.</i> */
  default Tensor gather(int... rows) {
    return gather(Links.single(rows));
  }

  /** [n, m] → [n, 1]: from each row i, the element in column {@code columns[i]}. <i>Whole.</i> */
  Tensor pick(int... columns);

  /** The same elements, row by row, in another shape. <i>Whole.</i> */
  Tensor reshape(int rows, int columns);

  /** [n, m] → [1, m]. <i>Whole.</i> */
  Tensor columnSums();

  /** A copy of the elements, row by row. <i>Whole.</i> */
  double[] values();

  /** The only element of a [1, 1] tensor. <i>Whole.</i> */
  default double value() {
    if (rows() != 1 || columns() != 1) {
      throw new IllegalStateException("[" + rows() + ", " + columns() + "] is not one value");
    }
    return values()[0];
  }

  /** The column of each row's largest element, the first among equals. <i>Whole.</i> */
  default int[] argmax() {
    double[] values = values();
    int width = columns();
    int[] best = new int[rows()];
    for (int row = 0; row < best.length; row++) {
      for (int column = 1; column < width; column++) {
        if (values[row * width + column] > values[row * width + best[row]]) {
          best[row] = column;
        }
      }
    }
    return best;
  }

  /** [n, m] → [1, 1]. <i>Whole.</i> */
  default Tensor sum() {
    return rowSums().columnSums();
  }

  /** [n, m] → [1, 1]. <i>Whole.</i> */
  default Tensor mean() {
    return sum().times(1.0 / rows() / columns());
  }

  /** Cuts the columns into equal blocks. */
  default List<Tensor> split(int blocks) {
    if (columns() % blocks != 0) {
      throw new IllegalArgumentException(columns() + " columns do not split into " + blocks);
    }
    int width = columns() / blocks;
    return IntStream.range(0, blocks).mapToObj(i -> columns(i * width, (i + 1) * width)).toList();
  }

  default Tensor plus(Tensor other) {
    return apply(Elementwise.ADD, other);
  }

  default Tensor plus(double other) {
    return apply(Elementwise.ADD, other);
  }

  default Tensor minus(Tensor other) {
    return apply(Elementwise.SUBTRACT, other);
  }

  /** The element-wise product. */
  default Tensor times(Tensor other) {
    return apply(Elementwise.MULTIPLY, other);
  }

  default Tensor times(double other) {
    return apply(Elementwise.MULTIPLY, other);
  }

  default Tensor dividedBy(Tensor other) {
    return apply(Elementwise.DIVIDE, other);
  }

  default Tensor negate() {
    return apply(Elementwise.NEGATE);
  }

  /** For a tensor that was written before the method was. The engine's own have them all. */
  private UnsupportedOperationException lacks(String method) {
    return new UnsupportedOperationException(getClass().getName() + " has no " + method + "()");
  }
}
