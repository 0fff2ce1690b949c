package dev.espalier.anomaly;

import dev.espalier.api.task.Preparation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What stays in a usual range, and so can be judged: the value of a steady column, and the change
 * from the row before of one that drifts.
 */
record Signals(List<Column> columns) {
  static final String TABLE = "signals";

  /** A column drifts if the means of its quarters account for more of its variance than this. */
  private static final double DRIFT = 0.25;

  private static final int QUARTERS = 4;

  /** A constant column is measured in this share of its size, so that any change is large. */
  private static final double RESOLUTION = 1e-6;

  /**
   * One column's signal in the training data.
   *
   * @param persistence how much of a departure from the usual is still there one row later
   */
  record Column(
      boolean drifts, double persistence, double mean, double unit, double low, double high) {
    /** In units from the mean. NaN if a value that it needs is missing. */
    double signal(double before, double value) {
      return ((drifts ? value - before : value) - mean) / unit;
    }

    /** The nearest signal within the range of the training data, or the mean for NaN. */
    double usual(double signal) {
      return Double.isNaN(signal)
          ? 0
          : Math.max((low - mean) / unit, Math.min((high - mean) / unit, signal));
    }

    /** The nearest value that the training data would not find strange. */
    double plausible(double value) {
      return drifts ? value : Math.max(low, Math.min(high, value));
    }

    private String spell() {
      return drifts + " " + persistence + " " + mean + " " + unit + " " + low + " " + high;
    }

    private static Column parse(String text) {
      String[] words = text.split(" ", -1);
      double[] figures = Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray();
      return new Column(
          Boolean.parseBoolean(words[0]),
          figures[0],
          figures[1],
          figures[2],
          figures[3],
          figures[4]);
    }
  }

  /** Fitted on the last row of each window. */
  static Signals of(List<Example> windows, int columns) {
    return new Signals(
        IntStream.range(0, columns).mapToObj(column -> fit(windows, column)).toList());
  }

  static Signals of(Preparation preparation) {
    return new Signals(preparation.table(TABLE).stream().map(Column::parse).toList());
  }

  List<String> table() {
    return columns.stream().map(Column::spell).toList();
  }

  private static Column fit(List<Example> windows, int column) {
    double[] values = known(windows, window -> window.row().values()[column]);
    double[] changes = known(windows, window -> change(window.steps(), column));
    double variance = variance(values);
    boolean drifts =
        changes.length > 0 && variance(quarterMeans(values)) > DRIFT * variance && variance > 0;
    double[] signal = drifts ? changes : values;
    DoubleSummaryStatistics range =
        Arrays.stream(signal.length == 0 ? new double[1] : signal).summaryStatistics();
    double persistence = variance == 0 ? 0 : Math.max(0, 1 - variance(changes) / (2 * variance));
    double least =
        RESOLUTION * (variance > 0 ? Math.sqrt(variance) : Math.max(1, Math.abs(range.getMax())));
    return new Column(
        drifts,
        drifts ? 1 : persistence,
        range.getAverage(),
        Math.max(least, Math.sqrt(variance(signal))),
        range.getMin(),
        range.getMax());
  }

  private static double change(List<double[]> steps, int column) {
    int last = steps.size() - 1;
    return last == 0 ? Double.NaN : steps.get(last)[column] - steps.get(last - 1)[column];
  }

  private static double[] known(List<Example> windows, ToDoubleFunction<Example> value) {
    return windows.stream().mapToDouble(value).filter(each -> !Double.isNaN(each)).toArray();
  }

  private static double[] quarterMeans(double[] values) {
    return IntStream.range(0, QUARTERS)
        .mapToObj(
            i ->
                Arrays.stream(
                    values, i * values.length / QUARTERS, (i + 1) * values.length / QUARTERS))
        .flatMapToDouble(quarter -> quarter.average().stream())
        .toArray();
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    // Rounding in the mean must not make a constant column vary.
    return Arrays.stream(values).allMatch(value -> value == values[0])
        ? 0
        : Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / values.length;
  }

  /** The signals of one of some rows. The first has none in a column that drifts. */
  double[] at(List<double[]> rows, int index) {
    double[] signals = new double[columns.size()];
    Arrays.setAll(
        signals,
        i ->
            columns
                .get(i)
                .signal(index == 0 ? Double.NaN : rows.get(index - 1)[i], rows.get(index)[i]));
    return signals;
  }

  /** Each held within its {@link Column#usual} range. */
  double[] usual(double[] signals) {
    double[] usual = new double[signals.length];
    Arrays.setAll(usual, i -> columns.get(i).usual(signals[i]));
    return usual;
  }
}
