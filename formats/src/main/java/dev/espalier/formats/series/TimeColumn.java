package dev.espalier.formats.series;

import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnSample;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the column that says when each row was, by its name or by what it holds. */
final class TimeColumn {
  static final List<String> NAMES = List.of("timestamp", "datetime", "date", "time");

  /** These may also be the names of inputs, so their values must mostly rise. */
  private static final List<String> LOOSE_NAMES =
      List.of(
          "ds",
          "ts",
          "t",
          "epoch",
          "unix",
          "unix time",
          "period",
          "year",
          "month",
          "week",
          "day",
          "step");

  /** Seconds since 1970 from 1990 to 2100; few measurements lie there and only rise. */
  private static final double FIRST_EPOCH = 6.3e8;

  private static final double LAST_EPOCH = 4.1e9;
  private static final double MOSTLY = 0.9;

  private TimeColumn() {}

  /** Returns -1 if there is none. A table's only column is never its time. */
  static int find(Table table, ColumnSample sample) {
    IntStream counted =
        sample
            .columns()
            .filter(
                column ->
                    table.columns().size() > 1
                        && countsTime(table, column, numbers(sample, column)));
    return plain(table, sample).orElseGet(() -> counted.findFirst().orElse(-1));
  }

  /** The column that has a usual name for times, or else holds dates. */
  static OptionalInt plain(Table table, ColumnSample sample) {
    IntStream dated =
        sample.columns().filter(column -> sample.mostly(column, Timestamps::isTimestamp));
    return IntStream.concat(table.find(NAMES).stream(), dated).findFirst();
  }

  /** How many of this number's units make a second, if it could be a time since 1970. */
  static OptionalDouble epochUnits(double number) {
    return DoubleStream.of(1, 1e3, 1e6, 1e9)
        .filter(units -> number >= FIRST_EPOCH * units && number <= LAST_EPOCH * units)
        .findFirst();
  }

  private static boolean countsTime(Table table, int column, double[] values) {
    if (values.length < 3) {
      return false;
    }
    boolean named = LOOSE_NAMES.stream().anyMatch(table.columns().get(column)::equalsIgnoreCase);
    boolean epochs = Arrays.stream(values).allMatch(value -> epochUnits(value).isPresent());
    boolean years =
        Arrays.stream(values)
            .allMatch(value -> value == Math.rint(value) && value >= 1000 && value <= 2200);
    return (named && mostSteps(values, step -> step >= 0) && values[0] != values[values.length - 1])
        || (epochs && (named || isSteady(values)))
        || (years
            && (mostSteps(values, step -> step == 1) || mostSteps(values, step -> step == -1)));
  }

  /** A clock runs one way at about one pace, which a growing total does not. */
  private static boolean isSteady(double[] values) {
    double[] steps = steps(values).filter(step -> step != 0).sorted().toArray();
    double usual = steps.length == 0 ? 0 : steps[steps.length / 2];
    return usual != 0 && mostSteps(values, step -> step == 0 || Math.abs(step / usual - 1) < 0.1);
  }

  private static boolean mostSteps(double[] values, DoublePredicate test) {
    return steps(values).filter(test).count() >= MOSTLY * (values.length - 1);
  }

  private static DoubleStream steps(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]);
  }

  /** None, unless all its values are plain numbers. */
  private static double[] numbers(ColumnSample sample, int column) {
    try {
      return sample.values(column).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException notPlain) {
      return new double[0];
    }
  }
}
