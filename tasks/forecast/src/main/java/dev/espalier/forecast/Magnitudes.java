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

  private static final double ALIKE = 2;

  /**
   * A series' spread.
   *
   * @param deviation 1 for a constant series
   * @param naiveError the mean absolute change over a season
   * @param level the mean absolute value
   */
  record Of(double deviation, double naiveError, double level) {}

  private final Map<String, Of> trained = new HashMap<>();
  private final int season;
  private final int window;

  Magnitudes(Preparation stored) {
    season = Frame.of(stored).season();
    window = Frame.of(stored).window();
    for (String entry : stored.table(TABLE)) {
      String[] parts = entry.split(" ", 4);
      trained.put(
          parts[3],
          new Of(
              Double.parseDouble(parts[0]),
              Double.parseDouble(parts[1]),
              Double.parseDouble(parts[2])));
    }
  }

  static List<String> table(List<Channel> series, int season) {
    return series.stream()
        .map(
            each -> {
              Of sizes = measure(each, season);
              return sizes.deviation()
                  + " "
                  + sizes.naiveError()
                  + " "
                  + sizes.level()
                  + " "
                  + each.key();
            })
        .toList();
  }

  /** Rows from the origin on are never looked at. */
  Of at(Channel series, int origin) {
    Of known = trained.get(series.key());
    return known != null ? known : recent(series, origin);
  }

  /**
   * The deviation to scale effects by. Another file may hold a series of another size under the
   * same name.
   */
  double deviationAt(Channel series, int origin) {
    Of known = trained.get(series.key());
    Channel past = new Channel(series.track(), series.column(), origin);
    double level = level(past, Math.max(0, origin - window));
    return known != null && level <= ALIKE * known.level() && known.level() <= ALIKE * level
        ? known.deviation()
        : recent(series, origin).deviation();
  }

  private Of recent(Channel series, int origin) {
    return measure(
        new Channel(series.track(), series.column(), origin),
        Math.max(0, origin - RECENT_ROWS),
        season);
  }

  private static double level(Channel series, int first) {
    return IntStream.range(first, series.end())
        .mapToDouble(series::value)
        .filter(value -> !Double.isNaN(value))
        .map(Math::abs)
        .average()
        .orElse(0);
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
            .orElse(0),
        level(series, first));
  }
}
