package dev.espalier.core.internal.transfer;

import dev.espalier.api.Initializer;
import dev.espalier.core.internal.io.Safetensors;
import java.util.random.RandomGenerator;

/**
 * A stored matrix with more rows or columns. A new row starts as it would in a new model. A new
 * column is the mean of the stored ones of its block, so a new label does not outscore the best old
 * one before it has been trained.
 */
final class GrownMatrix implements Initializer {
  private final Safetensors.Array stored;
  private final Initializer own;
  private final int[] down;
  private final int[] across;

  /** The arrays give each row's and each column's place in the stored matrix, if it has one. */
  GrownMatrix(Safetensors.Array stored, Initializer own, int[] down, int[] across) {
    this.stored = stored;
    this.own = own;
    this.down = down;
    this.across = across;
  }

  @Override
  public double[] values(int rows, int columns, RandomGenerator random) {
    double[] old = stored.values();
    int width = stored.shape().get(1);
    double[] values =
        rows == stored.shape().get(0)
            ? new double[rows * columns]
            : own.values(rows, columns, random);
    for (int row = 0; row < rows; row++) {
      if (down[row] != Growth.NONE) {
        copyRow(old, down[row] * width, values, row * columns);
      }
    }
    return values;
  }

  private void copyRow(double[] old, int from, double[] values, int to) {
    double sum = 0;
    int count = 0;
    for (int column = 0; column < across.length; column++) {
      if (across[column] == Growth.NONE) {
        values[to + column] = sum / count;
        continue;
      }
      if (column > 0 && across[column - 1] == Growth.NONE) {
        sum = 0;
        count = 0;
      }
      values[to + column] = old[from + across[column]];
      sum += values[to + column];
      count++;
    }
  }
}
