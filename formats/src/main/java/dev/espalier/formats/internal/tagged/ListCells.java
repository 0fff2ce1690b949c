package dev.espalier.formats.internal.tagged;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The words or tags in one field: a list of JSON, one that a program has printed, or spaced. */
final class ListCells {
  private static final String QUOTED = "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final Pattern ITEM = Pattern.compile(QUOTED + "|-?\\d++");

  /** As Python prints a list, or NumPy an array, which has no commas. */
  private static final Pattern PRINTED =
      Pattern.compile("\\[\\s*+(?:(?:" + ITEM.pattern() + ")[,\\s]*+)*+\\]");

  private ListCells() {}

  static boolean isPrintedList(String cell) {
    return PRINTED.matcher(cell).matches();
  }

  static List<String> items(JsonElement value) {
    return value.isJsonArray()
        ? value.getAsJsonArray().asList().stream().map(ListCells::text).toList()
        : items(text(value));
  }

  static List<String> items(String cell) {
    if (isPrintedList(cell)) {
      return ITEM.matcher(cell).results().map(MatchResult::group).map(ListCells::unquoted).toList();
    }
    // As Java prints a list.
    return cell.startsWith("[") && cell.endsWith("]") && isJoinedByCommas(cell)
        ? List.of(cell.substring(1, cell.length() - 1).split(", ", -1))
        : TaggedText.split(cell);
  }

  private static boolean isJoinedByCommas(String cell) {
    return !cell.replace(", ", "").contains(" ");
  }

  /** Annotation tools write a token as an object with its text and offsets. */
  static String text(JsonElement value) {
    if (value.isJsonObject() && value.getAsJsonObject().has("text")) {
      return text(value.getAsJsonObject().get("text"));
    }
    if (value.isJsonNull()) {
      return "";
    }
    return value.isJsonPrimitive() ? value.getAsString() : value.toString();
  }

  private static String unquoted(String item) {
    return item.startsWith("'") || item.startsWith("\"")
        ? item.substring(1, item.length() - 1).replaceAll("\\\\(['\"\\\\])", "$1")
        : item;
  }
}
