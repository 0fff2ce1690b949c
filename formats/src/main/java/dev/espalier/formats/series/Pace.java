package dev.espalier.formats.series;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The time from one row to the next: so many units. Moments are seconds since 1970, or plain
 * numbers.
 */
record Pace(Unit unit, double size) {
  static final Pace ROWS = new Pace(Unit.NUMBERS, 1);

  private static final double DAY = 86_400;
  private static final double MONTH = 30.44 * DAY;

  /** A day, an hour and a minute. */
  private static final double[] CYCLES = {DAY, 3600, 60};

  enum Unit {
    NUMBERS,
    SECONDS,
    WEEKDAYS,
    MONTHS
  }

  /** Nothing if no series has two moments. Each one's are in order. */
  static Optional<Pace> of(List<double[]> series, boolean dated) {
    double[] steps =
        series.stream()
            .flatMapToDouble(
                moments ->
                    IntStream.range(1, moments.length)
                        .mapToDouble(i -> moments[i] - moments[i - 1]))
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    if (steps.length == 0) {
      return Optional.empty();
    }
    // Where many rows are absent, the usual step is a multiple of the true one.
    double least = steps[steps.length / 10];
    boolean divides =
        Arrays.stream(steps)
                .filter(step -> Math.abs(step / least - Math.rint(step / least)) < 0.01)
                .count()
            >= 0.9 * steps.length;
    double step = divides ? least : steps[steps.length / 2];
    if (!dated) {
      return Optional.of(new Pace(Unit.NUMBERS, step));
    }
    double months = Math.rint(step / MONTH);
    if (months > 0
        && Math.abs(step - months * MONTH) < 2.5 * DAY
        && !Arrays.stream(steps).allMatch(each -> each % (7 * DAY) == 0)) {
      return Optional.of(new Pace(Unit.MONTHS, months));
    }
    boolean skipsWeekends =
        step == DAY
            && steps[steps.length - 1] > DAY
            && steps.length >= 5
            && series.stream()
                .flatMapToDouble(Arrays::stream)
                .allMatch(moment -> dayOfWeek(moment) < 5);
    return Optional.of(skipsWeekends ? new Pace(Unit.WEEKDAYS, 1) : new Pace(Unit.SECONDS, step));
  }

  static Pace parse(String name) {
    String[] parts = name.split(" ", -1);
    return new Pace(Unit.valueOf(parts[1].toUpperCase(Locale.ROOT)), Double.parseDouble(parts[0]));
  }

  String name() {
    return TimeSpelling.plain(size) + " " + unit.name().toLowerCase(Locale.ROOT);
  }

  /** How many steps lead from one moment to another. */
  long between(double from, double to) {
    return Math.round((position(to) - position(from)) / size);
  }

  double after(double moment, long steps) {
    return switch (unit) {
      case NUMBERS, SECONDS -> moment + steps * size;
      case WEEKDAYS -> {
        long day = Math.min(4, dayOfWeek(moment)) + steps;
        yield moment
            + DAY * (7 * Math.floorDiv(day, 5) + Math.floorMod(day, 5) - dayOfWeek(moment));
      }
      case MONTHS -> {
        LocalDateTime from = time(moment);
        LocalDateTime to = from.plusMonths(steps * (long) size);
        boolean atEnd = from.getDayOfMonth() == from.toLocalDate().lengthOfMonth();
        yield (double)
            (atEnd ? to.with(TemporalAdjusters.lastDayOfMonth()) : to)
                .toEpochSecond(ZoneOffset.UTC);
      }
    };
  }

  /** The steps in the calendar's shortest strong cycle, or 0 if it has none. */
  int season() {
    return switch (unit) {
      case NUMBERS -> 0;
      case WEEKDAYS -> 5;
      case MONTHS -> size < 12 && 12 % size == 0 ? (int) (12 / size) : 0;
      case SECONDS ->
          size == DAY
              ? 7
              : size == 7 * DAY
                  ? 52
                  : Arrays.stream(CYCLES)
                      .filter(cycle -> cycle > size && cycle % size == 0 && cycle / size <= 288)
                      .mapToInt(cycle -> (int) (cycle / size))
                      .findFirst()
                      .orElse(0);
    };
  }

  private double position(double moment) {
    return switch (unit) {
      case NUMBERS, SECONDS -> moment;
      case WEEKDAYS -> 5 * Math.floor((moment / DAY + 3) / 7) + Math.min(4, dayOfWeek(moment));
      case MONTHS -> 12.0 * time(moment).getYear() + time(moment).getMonthValue();
    };
  }

  /** From 0 for Monday. 1970 began on a Thursday. */
  private static long dayOfWeek(double moment) {
    return Math.floorMod((long) Math.floor(moment / DAY) + 3, 7L);
  }

  static LocalDateTime time(double moment) {
    long milliseconds = Math.round(moment * 1000);
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(milliseconds, 1000),
        Math.floorMod(milliseconds, 1000) * 1_000_000,
        ZoneOffset.UTC);
  }
}
