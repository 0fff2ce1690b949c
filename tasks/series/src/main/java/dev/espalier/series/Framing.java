package dev.espalier.series;

import dev.espalier.formats.series.Scaling;
import dev.espalier.formats.series.SeriesReader;
import java.util.List;
import java.util.OptionalInt;

/**
 * What is predicted from what.
 *
 * @param window the most rows that an example reads
 * @param own which input is the target itself. If one is, its next value is to be predicted.
 * @param change whether the network then learns only the change
 */
record Framing(int window, OptionalInt own, boolean change) {
  /** The window of a model that reads whole sequences. */
  static final int WHOLE = Integer.MAX_VALUE;

  static Framing of(SeriesReader reader, RegressOptions options) {
    int window = reader.hasIds() ? WHOLE : options.series().window();
    return new Framing(window, reader.targetFeature(), options.change());
  }

  boolean forecasts() {
    return own.isPresent();
  }

  /** The inputs for the target of the last of these rows, which a forecast may not see. */
  List<double[]> forLast(List<double[]> rows) {
    return latest(forecasts() ? rows.subList(0, rows.size() - 1) : rows);
  }

  List<double[]> latest(List<double[]> rows) {
    return rows.subList(Math.max(0, rows.size() - window), rows.size());
  }

  /** What the network's answer is added to. */
  double base(Example example, Scaling inputs) {
    return change && forecasts() ? lastValue(example, inputs.mean(own.getAsInt())) : 0;
  }

  /** In a forecast the target's value in the last input row, if it has one. */
  double lastValue(Example example, double otherwise) {
    double value = forecasts() ? example.lastStep()[own.getAsInt()] : Double.NaN;
    return Double.isNaN(value) ? otherwise : value;
  }
}
