package dev.espalier.forecast;

import dev.espalier.formats.series.Track;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One target of one track: a single series, of which the rows before {@code end} may be seen. */
record Channel(Track track, int column, int end) {
  static List<Channel> of(Map<Track, Integer> ends, int columns) {
    return ends.entrySet().stream()
        .flatMap(
            each ->
                IntStream.range(0, columns)
                    .mapToObj(column -> new Channel(each.getKey(), column, each.getValue())))
        .toList();
  }

  /** NaN if it is missing or may not be seen. */
  double value(int row) {
    return row < end ? track.target(column, row) : Double.NaN;
  }

  /** Those that are there. */
  DoubleStream values() {
    return IntStream.range(0, end).mapToDouble(this::value).filter(value -> !Double.isNaN(value));
  }

  /** What a stored model knows it by. */
  String key() {
    return column + "\t" + String.join("\t", track.id().values());
  }

  static double deviation(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value / values.length;
    }
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    double deviation = Math.sqrt(squares / Math.max(1, values.length));
    // Less than this is the rounding of a constant.
    return deviation > 1e-12 * Math.abs(mean) ? deviation : 0;
  }
}
