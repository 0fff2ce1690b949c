package dev.espalier.formats.series;

import dev.espalier.formats.Line;
import dev.espalier.formats.series.SeriesOptions.Dates;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the times of one file, whatever the locale. One without an offset counts as UTC. */
final class Timestamps {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:^|(?<=\\d)t|,?\\h)(\\d\\d?):(\\d\\d)(?::(\\d\\d)([.,]\\d{1,12})?)?\\h?([ap]m)?"
              + "\\h?(?:z|utc|gmt)?([-+]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern COMPACT =
      Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)t(\\d\\d)(\\d\\d)(\\d\\d)");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.](\\d\\d?|[a-z]{3,9})(?:[-/.](\\d\\d?))?");
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(\\d\\d?|[a-z]{3,9})(?:st|nd|rd|th)?([-/. ]{1,2})"
              + "(\\d\\d?|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ]{1,2}(\\d{4}|\\d\\d)");
  private static final Pattern MONTH_AND_YEAR =
      Pattern.compile("(\\d\\d?|[a-z]{3,9})[-/ ](\\d{4})");
  private static final int LONGEST = 64;
  private static final int MONTHS = 12;

  private Dates order;
  private int lastYear = 2000;

  /** Unless the order is given, the first date that can be read in only one way decides it. */
  Timestamps(Dates given, Stream<String> sample) {
    order =
        given != Dates.AUTO
            ? given
            : sample
                .map(cell -> YEAR_LAST.matcher(date(tidy(cell))))
                .filter(Matcher::matches)
                .map(Timestamps::evidence)
                .filter(found -> found != Dates.AUTO)
                .findFirst()
                .orElse(given);
  }

  /** The order of day and month, as far as the dates so far have shown it. */
  Dates order() {
    return order;
  }

  /** Whether the cell has the form of a date or a time of day, and not that of a number. */
  static boolean isTimestamp(String cell) {
    String date = date(tidy(cell));
    return !cell.isEmpty()
        && !Numbers.isNumber(cell)
        && (date.isEmpty()
            || Stream.of(YEAR_FIRST, YEAR_LAST, MONTH_AND_YEAR)
                .anyMatch(form -> form.matcher(date).matches()));
  }

  /** Returns the seconds since 1970. */
  double parse(String cell, Line line) {
    String text = tidy(cell);
    Matcher clock = CLOCK.matcher(text);
    try {
      if (!clock.find()) {
        return midnight(text, line);
      }
      return seconds(clock)
          + (clock.start() == 0 ? 0 : midnight(text.substring(0, clock.start()), line));
    } catch (DateTimeException e) {
      throw line.error(
          "'" + cell + "' is not a time",
          "write it as 2024-02-01 13:45:00, or set time-column to another column or to none");
    }
  }

  private static String tidy(String cell) {
    String lower = cell.length() > LONGEST ? "?" : cell.toLowerCase(Locale.ROOT);
    return COMPACT
        .matcher(WEEKDAY.matcher(lower).replaceFirst(""))
        .replaceFirst("$1-$2-$3 $4:$5:$6");
  }

  private static String date(String text) {
    return CLOCK.matcher(text).replaceFirst("");
  }

  private static double seconds(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(5) != null && hour <= 12) {
      hour = hour % 12 + (clock.group(5).equals("pm") ? 12 : 0);
    }
    int minute = Integer.parseInt(clock.group(2));
    int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
    boolean endOfDay = hour == 24 && minute == 0 && second == 0;
    return (endOfDay ? 24 * 3600 : LocalTime.of(hour, minute, second).toSecondOfDay())
        + (clock.group(4) == null ? 0 : Double.parseDouble(clock.group(4).replace(',', '.')))
        - (clock.group(6) == null ? 0 : ZoneOffset.of(clock.group(6)).getTotalSeconds());
  }

  private double midnight(String date, Line line) {
    Matcher parts = YEAR_FIRST.matcher(date);
    if (parts.matches()) {
      return midnight(
          parts.group(1), parts.group(2), parts.group(3) == null ? "1" : parts.group(3));
    }
    if (parts.usePattern(MONTH_AND_YEAR).matches()) {
      return midnight(parts.group(2), parts.group(1), "1");
    }
    if (!parts.usePattern(YEAR_LAST).matches()) {
      throw new DateTimeException(date);
    }
    return isDayFirst(parts, line)
        ? midnight(parts.group(4), parts.group(3), parts.group(1))
        : midnight(parts.group(4), parts.group(1), parts.group(3));
  }

  private boolean isDayFirst(Matcher parts, Line line) {
    if (isName(parts.group(1)) || isName(parts.group(3))) {
      return isName(parts.group(3));
    }
    order = order == Dates.AUTO ? evidence(parts) : order;
    if (order == Dates.AUTO && !parts.group(1).equals(parts.group(3))) {
      throw line.error(
          "the date '" + parts.group() + "' may have either its day or its month first",
          "set dates=day-first or dates=month-first");
    }
    return order == Dates.DAY_FIRST;
  }

  /** Dates with dots have the day first wherever they are written. */
  private static Dates evidence(Matcher parts) {
    if (isName(parts.group(1)) || isName(parts.group(3))) {
      return Dates.AUTO;
    }
    if (Integer.parseInt(parts.group(1)) > MONTHS || parts.group(2).startsWith(".")) {
      return Dates.DAY_FIRST;
    }
    return Integer.parseInt(parts.group(3)) > MONTHS ? Dates.MONTH_FIRST : Dates.AUTO;
  }

  /** A year of two digits lies in whichever century brings it nearest to the row before. */
  private double midnight(String year, String month, String day) {
    if (isName(day)) {
      throw new DateTimeException(day);
    }
    int written = Integer.parseInt(year);
    lastYear =
        year.length() > 2 ? written : written + 100 * Math.round((lastYear - written) / 100f);
    return LocalDate.of(lastYear, month(month), Integer.parseInt(day)).toEpochDay() * 86_400.0;
  }

  private static Month month(String text) {
    if (!isName(text)) {
      return Month.of(Integer.parseInt(text));
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().toLowerCase(Locale.ROOT).startsWith(text))
        .findFirst()
        .orElseThrow(() -> new DateTimeException(text));
  }

  private static boolean isName(String part) {
    return Character.isLetter(part.charAt(0));
  }
}
