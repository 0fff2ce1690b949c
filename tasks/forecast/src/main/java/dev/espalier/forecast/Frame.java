package dev.espalier.forecast;

import dev.espalier.api.task.Preparation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lengths that a forecast works with, in rows. */
record Frame(int window, int horizon, int season) {
  static final String TABLE = "window, horizon and season";

  private static final int PATCHES = 16;
  private static final int LONGEST_SEASON = 400;
  private static final int JUDGED_SERIES = 50;
  private static final int JUDGED_ROWS = 5000;

  static Frame of(Preparation stored) {
    List<Integer> lengths = stored.table(TABLE).stream().map(Integer::valueOf).toList();
    return new Frame(lengths.get(0), lengths.get(1), lengths.get(2));
  }

  /** What the options leave open is chosen from the training rows. */
  static Frame choose(List<Channel> series, ForecastOptions options) {
    int byCalendar = series.get(0).track().season();
    int season =
        options.season() > 0
            ? options.season()
            : byCalendar > 0 ? byCalendar : seasonInValues(series);
    int horizon = options.horizon() > 0 ? options.horizon() : season > 1 ? season : 10;
    int[] lengths = series.stream().mapToInt(Channel::end).sorted().toArray();
    // Long enough for the next cycle up, such as the week of hours, if there are the rows to learn
    // it from.
    int wanted =
        Math.min(1024, Math.max(Math.max(32, horizon * 7 / 2), season * (season <= 48 ? 14 : 2)));
    long affordable = Math.max(2L * season, Arrays.stream(lengths).asLongStream().sum() / 10);
    int window =
        (int)
            Math.max(
                2, Math.min(Math.min(wanted, affordable), lengths[lengths.length / 2] * 2L / 3));
    return new Frame(
        options.window() > 0
            ? options.window()
            : window >= season ? window / season * season : window,
        horizon,
        season);
  }

  List<String> table() {
    return Stream.of(window, horizon, season).map(String::valueOf).toList();
  }

  /** The encoder reads the window so many rows at a time. */
  int patch() {
    int even = (window + PATCHES - 1) / PATCHES;
    return season >= even / 2 && season <= 2 * even ? Math.max(1, season) : even;
  }

  /** The first row to learn from. A short series is padded, so that it teaches too. */
  int firstOrigin(Channel series) {
    return Math.max(1, Math.min(window, series.end() / 2));
  }

  /**
   * The shortest lag at which the changes repeat about as well as at any, or 1 if they never do.
   */
  private static int seasonInValues(List<Channel> all) {
    List<Channel> series =
        IntStream.iterate(0, i -> i < all.size(), i -> i + 1 + all.size() / JUDGED_SERIES)
            .mapToObj(all::get)
            .toList();
    double[] correlations = new double[LONGEST_SEASON + 1];
    for (Channel each : series) {
      double[] changes =
          IntStream.range(Math.max(1, each.end() - JUDGED_ROWS), each.end())
              .mapToDouble(row -> each.value(row) - each.value(row - 1))
              .map(change -> Double.isNaN(change) ? 0 : change)
              .toArray();
      double mean = Arrays.stream(changes).average().orElse(0);
      double squares = Math.pow(Channel.deviation(changes), 2) * changes.length;
      for (int lag = 1; squares > 0 && lag <= Math.min(LONGEST_SEASON, changes.length / 3); lag++) {
        for (int i = lag; i < changes.length; i++) {
          correlations[lag] +=
              (changes[i] - mean) * (changes[i - lag] - mean) / squares / series.size();
        }
      }
    }
    int[] peaks =
        IntStream.range(2, LONGEST_SEASON)
            .filter(
                lag -> correlations[lag] > Math.max(correlations[lag - 1], correlations[lag + 1]))
            .toArray();
    double best = Arrays.stream(peaks).mapToDouble(lag -> correlations[lag]).max().orElse(0);
    double chance = 4 / Math.sqrt(series.stream().mapToDouble(Channel::end).sum());
    return Arrays.stream(peaks)
        .filter(lag -> correlations[lag] >= Math.max(0.8 * best, Math.max(0.15, chance)))
        .findFirst()
        .orElse(1);
  }
}
