package dev.espalier.formats.series;

import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import java.util.Arrays;
import java.util.List;

/** The mean and deviation of some columns, by which they are standardised. Immutable. */
public final class Scaling {
  /** Keeps the wildest value within what 32-bit arithmetic can square and sum. */
  private static final double MOST_DEVIATIONS = 1e6;

  private static final int FIGURES = 3;

  /** For each column its count, mean and summed squared deviations, as Welford keeps them. */
  private final double[] figures;

  private Scaling(double[] figures) {
    this.figures = figures;
  }

  /** Fitted on no rows yet. */
  public static Scaling empty(int columns) {
    return new Scaling(new double[FIGURES * columns]);
  }

  /** Reads what {@link #table} wrote. */
  public static Scaling of(List<String> table) {
    return new Scaling(table.stream().mapToDouble(Double::parseDouble).toArray());
  }

  /** For the model file. */
  public List<String> table() {
    return Arrays.stream(figures).mapToObj(Double::toString).toList();
  }

  /** Fitted on these rows too. NaN counts for nothing. */
  public Scaling including(Iterable<double[]> rows) {
    double[] next = figures.clone();
    for (double[] row : rows) {
      for (int column = 0; column < row.length; column++) {
        if (!Double.isNaN(row[column])) {
          int at = FIGURES * column;
          double step = row[column] - next[at + 1];
          next[at]++;
          next[at + 1] += step / next[at];
          next[at + 2] += step * (row[column] - next[at + 1]);
        }
      }
    }
    return new Scaling(next);
  }

  public int columns() {
    return figures.length / FIGURES;
  }

  /** Zero for a column that has had no value. */
  public double mean(int column) {
    return figures[FIGURES * column + 1];
  }

  public double deviation(int column) {
    return Math.sqrt(figures[FIGURES * column + 2] / Math.max(1, figures[FIGURES * column]));
  }

  /** The standard score. NaN counts as the mean, and a constant column is only shifted. */
  public double scale(int column, double value) {
    double deviation = deviation(column);
    double score = (value - mean(column)) / (deviation == 0 ? 1 : deviation);
    return Double.isNaN(score) ? 0 : Math.max(-MOST_DEVIATIONS, Math.min(MOST_DEVIATIONS, score));
  }

  /** Scales sequences of rows into a batch for an encoder. */
  public Sequences batch(Scope scope, List<List<double[]>> sequences) {
    int[] lengths = new int[sequences.size()];
    Arrays.setAll(lengths, i -> sequences.get(i).size());
    Packing packing = Packing.of(lengths);
    double[] scaled = new double[packing.rows() * columns()];
    int next = 0;
    for (List<double[]> sequence : sequences) {
      for (double[] row : sequence) {
        for (int column = 0; column < row.length; column++) {
          scaled[next++] = scale(column, row[column]);
        }
      }
    }
    return new Sequences(scope.constant(packing.rows(), columns(), scaled), packing);
  }
}
