package dev.espalier.pytorch;

import dev.espalier.api.WeightFiles;
import java.util.Arrays;
import java.util.List;

/** A matrix whose elements are looked up in an array of another layout when they are asked for. */
record Block(int rows, int columns, Elements elements) implements WeightFiles.Array {
  @FunctionalInterface
  interface Elements {
    double at(int row, int column);
  }

  static Block of(int rows, int columns, double[] values) {
    return new Block(rows, columns, (row, column) -> values[row * columns + column]);
  }

  Block transposed() {
    return new Block(columns, rows, (row, column) -> elements.at(column, row));
  }

  /** Of equal blocks side by side, the one with the given number. */
  Block part(int number, int parts) {
    int width = columns / parts;
    return new Block(rows, width, (row, column) -> elements.at(row, number * width + column));
  }

  /** Of matrices whose columns take turns, the one with the given number. */
  Block strided(int number, int strands) {
    return new Block(
        rows, columns / strands, (row, column) -> elements.at(row, column * strands + number));
  }

  Block plus(Block other) {
    return new Block(
        rows, columns, (row, column) -> elements.at(row, column) + other.elements.at(row, column));
  }

  Block times(Block right) {
    return new Block(
        rows,
        right.columns,
        (row, column) -> {
          double sum = 0;
          for (int i = 0; i < columns; i++) {
            sum += elements.at(row, i) * right.elements.at(i, column);
          }
          return sum;
        });
  }

  @Override
  public List<Integer> shape() {
    return List.of(rows, columns);
  }

  @Override
  public double[] values() {
    double[] values = new double[rows * columns];
    Arrays.setAll(values, i -> elements.at(i / columns, i % columns));
    return values;
  }
}
