package dev.espalier.formats.series;

import dev.espalier.formats.Line;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a file's times, and writes further ones as it does. */
final class TimeSpelling {
  private static final Pattern ZONE =
      Pattern.compile("(?<=:\\d\\d|\\.\\d{3}) ?(Z|UTC|GMT|([-+]\\d\\d(?::?\\d\\d)?))$");
  private static final Pattern COMPACT_DATE =
      Pattern.compile("((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)?");
  private static final List<String> DATES =
      List.of(
          "uuuu-MM-dd",
          "uuuu/MM/dd",
          "uuuu.MM.dd",
          "uuuuMMdd",
          "dd/MM/uuuu",
          "MM/dd/uuuu",
          "d/M/uuuu",
          "M/d/uuuu",
          "dd.MM.uuuu",
          "d.M.uuuu",
          "dd-MM-uuuu",
          "MM-dd-uuuu",
          "d/M/uu",
          "M/d/uu",
          "dd/MM/uu",
          "MM/dd/uu",
          "d MMM uuuu",
          "MMM d, uuuu",
          "dd-MMM-uuuu",
          "uuuu-MM",
          "uuuuMM",
          "MM/uuuu",
          "MMM uuuu");
  private static final List<String> CLOCKS =
      List.of(
          "",
          " HH:mm:ss",
          " HH:mm",
          " H:mm",
          " HH:mm:ss.SSS",
          "'T'HH:mm:ss",
          "'T'HH:mm",
          "'T'HH:mm:ss.SSS");
  private static final int EXAMPLES = 40;

  private final List<String> cells;
  private final Timestamps timestamps;
  private final Numbers numbers = new Numbers(SeriesOptions.Decimal.AUTO, Stream.empty());
  private final boolean compact;
  private final boolean counted;
  private final OptionalDouble epochUnits;

  TimeSpelling(List<String> cells, SeriesOptions.Dates order) {
    this.cells = cells;
    compact = cells.stream().allMatch(COMPACT_DATE.asMatchPredicate());
    counted = !compact && cells.stream().limit(EXAMPLES).allMatch(Numbers::isNumber);
    timestamps = new Timestamps(order, cells.stream());
    epochUnits =
        counted && cells.get(0).matches("\\d+(\\.\\d*)?")
            ? TimeColumn.epochUnits(Double.parseDouble(cells.get(0)))
            : OptionalDouble.empty();
  }

  /** In few digits, and with no exponent. */
  static String plain(double number) {
    return new BigDecimal(number, new MathContext(15)).stripTrailingZeros().toPlainString();
  }

  boolean dated() {
    return !counted || epochUnits.isPresent();
  }

  SeriesOptions.Dates order() {
    return timestamps.order();
  }

  double parse(String cell, Line line) {
    if (Numbers.isMissing(cell)) {
      throw line.error("the row has no time", "give every row a time, or set time-column=none");
    }
    if (counted) {
      return numbers.parse(cell, line, "of times") / epochUnits.orElse(1);
    }
    return timestamps.parse(
        compact ? COMPACT_DATE.matcher(cell).replaceFirst("$1-$2-$3").replaceFirst("-$", "") : cell,
        line);
  }

  /**
   * Writes times in the latest one's zone, and in the file's form or else in ISO 8601's.
   *
   * @param moments what the cells were read as
   */
  DoubleFunction<String> writer(double[] moments) {
    if (counted) {
      return moment -> plain(moment * epochUnits.orElse(1));
    }
    int latest =
        IntStream.range(0, moments.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> moments[i]))
            .orElseThrow();
    Matcher zone = ZONE.matcher(cells.get(latest));
    String suffix = zone.find() ? zone.group() : "";
    int shift =
        suffix.isEmpty() || zone.group(2) == null
            ? 0
            : ZoneOffset.of(zone.group(2)).getTotalSeconds();
    int[] examples =
        IntStream.iterate(0, i -> i < moments.length, i -> i + 1 + moments.length / EXAMPLES)
            .filter(i -> cells.get(i).endsWith(suffix))
            .toArray();
    boolean wholeDays = Arrays.stream(moments).allMatch(moment -> (moment + shift) % 86_400 == 0);
    DateTimeFormatter form =
        DATES.stream()
            .flatMap(
                date ->
                    CLOCKS.stream()
                        .map(clock -> DateTimeFormatter.ofPattern(date + clock, Locale.ENGLISH)))
            .filter(
                each ->
                    IntStream.concat(IntStream.of(latest), IntStream.of(examples))
                        .allMatch(
                            i ->
                                cells
                                    .get(i)
                                    .equals(each.format(Pace.time(moments[i] + shift)) + suffix)))
            .findFirst()
            .orElse(
                wholeDays && suffix.isEmpty()
                    ? DateTimeFormatter.ISO_LOCAL_DATE
                    : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    return moment -> form.format(Pace.time(moment + shift)) + suffix;
  }
}
