package dev.espalier.formats.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How far apart the rows of a file usually are.
 *
 * @param step in the units of {@link Reading#moment}; NaN if it is not known
 * @param dated whether those are seconds
 */
record Spacing(double step, boolean dated) {
  private static final int HOUR = 3600;
  private static final int DAY = 24 * HOUR;
  private static final Set<Month> CLOCK_CHANGES =
      Set.of(Month.MARCH, Month.APRIL, Month.SEPTEMBER, Month.OCTOBER, Month.NOVEMBER);

  /** As numbers, these jump at the end of each month or year. */
  private static final Pattern DIGITS_OF_A_DATE =
      Pattern.compile("(?:19|20)\\d\\d(?:0[1-9]|1[0-2])(?:[0-3]\\d(?:\\d{4}|\\d{6})?)?");

  /** The median step between the times of each series, in whatever order they come. */
  static Spacing of(List<Reading> rows) {
    if (rows.stream()
        .allMatch(row -> row.time().isEmpty() || DIGITS_OF_A_DATE.matcher(row.time()).matches())) {
      return new Spacing(Double.NaN, false);
    }
    Map<String, List<Reading>> byId = rows.stream().collect(Collectors.groupingBy(Reading::id));
    double[] steps =
        byId.values().stream()
            .map(Spacing::steps)
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .toArray();
    return new Spacing(
        steps.length == 0 ? Double.NaN : steps[(steps.length - 1) / 2],
        !Numbers.isNumber(rows.get(0).time()));
  }

  private static double[] steps(List<Reading> series) {
    double[] times = series.stream().mapToDouble(Reading::moment).sorted().toArray();
    return IntStream.range(1, times.length)
        .mapToDouble(i -> times[i] - times[i - 1])
        .filter(step -> step > 0)
        .toArray();
  }

  boolean isUsual(Reading before, Reading after) {
    return Math.abs(after.moment() - before.moment() - step) <= step / 4;
  }

  /** Whether a local clock went an hour back or forward, as on a night in spring or autumn. */
  boolean isClockChange(Reading before, Reading after) {
    double slip = Math.abs(after.moment() - before.moment() - step);
    if (!dated || step >= HOUR || Math.abs(slip - HOUR) > step / 4 || Double.isNaN(slip)) {
      return false;
    }
    LocalDateTime time = time(after);
    return CLOCK_CHANGES.contains(time.getMonth()) && (time.getHour() <= 4 || time.getHour() == 23);
  }

  private static LocalDateTime time(Reading row) {
    return LocalDateTime.ofEpochSecond((long) row.moment(), 0, ZoneOffset.UTC);
  }

  /** How many rows would fit between two. A daily series may leave out its weekends. */
  long absent(Reading before, Reading after) {
    double steps = (after.moment() - before.moment()) / step;
    boolean weekend =
        dated && step == DAY && steps == 3 && time(before).getDayOfWeek() == DayOfWeek.FRIDAY;
    return weekend ? 0 : Math.max(0, Math.round(steps) - 1);
  }

  /** Such as "85 days", or "3 steps of 15 minutes". */
  String describe(long steps) {
    String unit = unit();
    String plural = steps == 1 ? "" : "s";
    return unit.startsWith("1 ")
        ? steps + unit.substring(1) + plural
        : steps + " step" + plural + " of " + unit + (dated ? "s" : "");
  }

  private String unit() {
    if (!dated) {
      return spell(step);
    }
    if (step >= 28 * DAY) {
      long months = Math.round(step / (30.44 * DAY));
      return months % 12 == 0 ? months / 12 + " year" : months + " month";
    }
    if (step % HOUR == 0) {
      return step % DAY == 0 ? spell(step / DAY) + " day" : spell(step / HOUR) + " hour";
    }
    return step % 60 == 0 ? spell(step / 60) + " minute" : spell(step) + " second";
  }

  private static String spell(double number) {
    return new BigDecimal(number, new MathContext(5)).stripTrailingZeros().toPlainString();
  }
}
