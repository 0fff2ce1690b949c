package dev.espalier.toolkit.internal.heads;

import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which programs write one label. */
public final class LabelSpelling {
  private static final String ITEM =
      "\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|-?\\d++(?:\\.\\d++)?+";
  private static final Pattern ONE_ITEM = Pattern.compile(ITEM);
  private static final Pattern LIST =
      Pattern.compile("\\[\\s*+(?:(?:" + ITEM + ")\\s*+,?\\s*+)*+]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"'\\\\/]|u\\p{XDigit}{4})");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("\\+?(-?\\d++)(?:\\.0++)?");

  private LabelSpelling() {}

  /** The items of a list as JSON or Python writes it; any other cell is its own only item. */
  public static List<String> items(String cell) {
    return LIST.matcher(cell).matches()
        ? ONE_ITEM.matcher(cell).results().map(item -> unquoted(item.group())).toList()
        : List.of(cell);
  }

  private static String unquoted(String item) {
    return item.startsWith("\"") || item.startsWith("'")
        ? ESCAPE.matcher(item.substring(1, item.length() - 1)).replaceAll(LabelSpelling::unescaped)
        : item;
  }

  private static String unescaped(MatchResult escape) {
    String code = escape.group(1);
    return Matcher.quoteReplacement(
        code.length() == 1 ? code : Character.toString(Integer.parseInt(code.substring(1), 16)));
  }

  /** What the spellings of a label share. A table with gaps writes 1 as 1.0. */
  static String key(String label) {
    List<String> items = items(label);
    String bare = items.size() == 1 ? items.get(0) : label;
    Matcher number = WHOLE_NUMBER.matcher(bare);
    if (number.matches()) {
      return number.group(1);
    }
    return bare.equalsIgnoreCase("true") || bare.equalsIgnoreCase("false")
        ? bare.toLowerCase(Locale.ROOT)
        : bare;
  }
}
