package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Line;
import dev.espalier.formats.series.SeriesOptions.Decimal;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the numbers of one file, which all have the same decimal mark. */
final class Numbers {
  private static final Set<String> MISSING =
      Set.of("", "?", "-", ".", "na", "n/a", "#n/a", "nan", "null", "none");
  private static final Map<String, Integer> ANSWERS =
      Map.of("yes", 1, "true", 1, "no", 0, "false", 0);
  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");
  private static final Pattern GROUPING = Pattern.compile("[ '\u2019\u00a0\u202f]");

  private static final Pattern UNIT =
      Pattern.compile("\\h?[\\p{Sc}%]\\h?|(?<=\\d)(?:\\h\\D{1,6}|\u00b0\\p{L}?)$");

  /** Squares of larger numbers could not be summed. */
  private static final double LARGEST = 1e100;

  private Decimal mark;

  /** Unless the mark is given, the first cell that can be read in only one way decides it. */
  Numbers(Decimal given, Stream<String> sample) {
    mark =
        given != Decimal.AUTO
            ? given
            : sample
                .map(Numbers::evidence)
                .filter(m -> m != Decimal.AUTO)
                .findFirst()
                .orElse(given);
  }

  private static Pattern spelling(String mark, String thousands) {
    String grouped = "[1-9]\\d{0,2}(?:[" + thousands + " '\u2019\u00a0\u202f]\\d{3}){1,9}";
    return Pattern.compile(
        "[-+\u2212]?(?:(?:%1$s|\\d++)(?:%2$s\\d*+)?|%2$s\\d++)(?:[eE][-+]?\\d++)?"
            .formatted(grouped, mark));
  }

  static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isNumber(String cell) {
    return WITH_POINT.matcher(cell).matches() || WITH_COMMA.matcher(cell).matches();
  }

  /** A number, perhaps with a currency or a unit that keeps it from being read. */
  static boolean isQuantity(String cell) {
    return isNumber(UNIT.matcher(cell).replaceAll(""));
  }

  /** The only mark with which the cell is a number, or {@code AUTO}. */
  private static Decimal evidence(String cell) {
    boolean point = WITH_POINT.matcher(cell).matches();
    if (point == WITH_COMMA.matcher(cell).matches()) {
      return Decimal.AUTO;
    }
    return point ? Decimal.POINT : Decimal.COMMA;
  }

  static boolean isYesOrNo(String cell) {
    return cell.length() <= 5 && ANSWERS.containsKey(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns NaN for a missing value. Yes and true are 1, and no and false 0. */
  double parse(String cell, Line line, String column) {
    if (isMissing(cell)) {
      return Double.NaN;
    }
    if (isYesOrNo(cell)) {
      return ANSWERS.getOrDefault(cell.toLowerCase(Locale.ROOT), 0);
    }
    double value;
    try {
      value = Double.parseDouble(isPlain(cell) ? cell : plain(cell, line, column));
    } catch (NumberFormatException e) {
      throw notANumber(cell, line, column);
    }
    if (Math.abs(value) > LARGEST) {
      throw line.error(
          "'" + cell + "' in column " + column + " is too large",
          "use larger units, or leave the cell empty if the value is missing");
    }
    return value;
  }

  /** Most cells need no pattern. */
  private boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      boolean always = (c >= '0' && c <= '9') || c == '-' || c == '+' || c == 'e' || c == 'E';
      if (!always && (c != '.' || mark != Decimal.POINT)) {
        return false;
      }
    }
    return true;
  }

  private String plain(String cell, Line line, String column) {
    if (!isNumber(cell)) {
      throw notANumber(cell, line, column);
    }
    Decimal own = evidence(cell);
    if (mark == Decimal.AUTO) {
      if (own == Decimal.AUTO && cell.contains(",")) {
        throw line.error(
            "the comma in '" + cell + "' may mark either decimals or thousands",
            "set decimal=comma or decimal=point");
      }
      mark = own == Decimal.AUTO && cell.contains(".") ? Decimal.POINT : own;
    } else if (own != Decimal.AUTO && own != mark) {
      throw line.error(
          "'" + cell + "' in column " + column + " has another decimal mark than the file",
          "write every number alike, or set decimal=" + own.name().toLowerCase(Locale.ROOT));
    }
    String bare = GROUPING.matcher(cell).replaceAll("").replace('\u2212', '-');
    return mark == Decimal.COMMA ? bare.replace(".", "").replace(',', '.') : bare.replace(",", "");
  }

  private static BadInputException notANumber(String cell, Line line, String column) {
    return line.error(
        "'" + cell + "' in column " + column + " is not a number",
        "write a bare number, or nothing if it is missing, or set features and target");
  }
}
