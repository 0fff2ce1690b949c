package dev.espalier.formats.series;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Samples;
import dev.espalier.formats.series.SeriesOptions.Dates;
import dev.espalier.formats.series.SeriesOptions.Decimal;
import dev.espalier.formats.series.SeriesOptions.Missing;
import dev.espalier.formats.series.SeriesOptions.Order;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Readers for tests. */
final class Series {
  private Series() {}

  /** The defaults, but for any enum constants given, and the features if a string is. */
  static SeriesOptions options(Object... changes) {
    return new SeriesOptions(
        choice(changes, String.class, ""),
        "",
        "",
        "",
        2,
        choice(changes, Order.class, Order.AUTO),
        choice(changes, Dates.class, Dates.AUTO),
        choice(changes, Decimal.class, Decimal.AUTO),
        choice(changes, Missing.class, Missing.FILL));
  }

  private static <T> T choice(Object[] changes, Class<T> type, T standard) {
    return Stream.of(changes).filter(type::isInstance).map(type::cast).findAny().orElse(standard);
  }

  static SeriesReader predicting(Object... changes) {
    return new SeriesReader(options(changes), new SeriesReader.Target("", false))
        .inferringWidely(true);
  }

  static List<Window> read(SeriesReader reader, Source source, Purpose purpose) {
    try (Stream<Window> windows = reader.windows(source, 2, purpose)) {
      return windows.toList();
    }
  }

  static List<Window> read(SeriesReader reader, String text) {
    return read(reader, Samples.of(text), Purpose.LABELLED);
  }

  /** Each row, as in "[1.0, 2.0] 3.0": its features and its target. */
  static List<String> rows(String text, Object... changes) {
    return read(predicting(changes), text).stream()
        .map(window -> Arrays.toString(window.last().values()) + " " + window.last().target())
        .toList();
  }

  /** The first feature of each row of each window. */
  static List<List<Double>> firsts(List<Window> windows) {
    return windows.stream().map(w -> w.steps().stream().map(row -> row[0]).toList()).toList();
  }
}
