package dev.espalier.forecast;

import dev.espalier.api.task.Preparation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The sizes that errors are measured against: of each series' training rows, or of a new one's
 * history.
 */
final class Magnitudes {
  static final String TABLE = "magnitudes";

  /** A new series is measured at every origin, so only by so many rows. */
  private static final int RECENT_ROWS = 1000;

  /**
   * A series' spread.
   *
   * @param deviation 1 for a constant series
   * @param naiveError the mean absolute change over a season
   */
  record Of(double deviation, double naiveError) {}

  private final Map<String, Of> trained = new HashMap<>();
  private final int season;

  Magnitudes(Preparation stored) {
    season = Frame.of(stored).season();
    for (String entry : stored.table(TABLE)) {
      String[] parts = entry.split(" ", 3);
      trained.put(parts[2], new Of(Double.parseDouble(parts[0]), Double.parseDouble(parts[1])));
    }
  }

  static List<String> table(List<Channel> series, int season) {
    return series.stream()
        .map(
            each -> {
              Of sizes = measure(each, season);
              return sizes.deviation() + " " + sizes.naiveError() + " " + each.key();
            })
        .toList();
  }

  /** Rows from the origin on are never looked at. */
  Of at(Channel series, int origin) {
    Of known = trained.get(series.key());
    return known != null
        ? known
        : measure(
            new Channel(series.track(), series.column(), origin),
            Math.max(0, origin - RECENT_ROWS),
            season);
  }

  static Of measure(Channel series, int season) {
    return measure(series, 0, season);
  }

  private static Of measure(Channel series, int first, int season) {
    double deviation =
        Channel.deviation(
            IntStream.range(first, series.end())
                .mapToDouble(series::value)
                .filter(value -> !Double.isNaN(value))
                .toArray());
    int lag = series.end() > season ? season : 1;
    return new Of(
        deviation > 0 ? deviation : 1,
        IntStream.range(Math.max(first, lag), series.end())
            .mapToDouble(row -> Math.abs(series.value(row) - series.value(row - lag)))
            .filter(change -> !Double.isNaN(change))
            .average()
            .orElse(0));
  }
}
