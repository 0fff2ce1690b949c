package dev.espalier.formats.internal.columns;

import dev.espalier.formats.Table;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the columns that only identify rows, so that no guess takes one for texts or answers. */
public final class IdColumns {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i:#|id|idx|index|[gu]?uid|qid\\d?|unnamed: \\d+|url|path|file[ _]?(name|path)?"
              + "|.*[ _.-](id|idx|index))|.*[a-z]I[Dd]");
  private static final Pattern OF_CLASSES =
      Pattern.compile("(?i)label|class|categor|intent|topic|target|sentiment|emotion");
  private static final Pattern CODE = Pattern.compile("(?=.*\\d)[\\w.:/#-]++");

  /** Fewer values than this could as well be labels or words. */
  private static final int TELLING = 4;

  private IdColumns() {}

  /** Whether it cannot be the answers: by its name, or since it numbers the rows. */
  public static boolean isId(Table table, int column) {
    String name = table.columns().get(column);
    return !OF_CLASSES.matcher(name).find()
        && (NAME.matcher(name).matches() || countUp(values(table, column)));
  }

  /** Whether it cannot be the texts: it is an id, or each value is another code, such as doc-17. */
  public static boolean isIdOrCode(Table table, int column) {
    List<String> values = values(table, column);
    return isId(table, column)
        || (values.size() >= TELLING
            && values.stream().allMatch(CODE.asMatchPredicate())
            && Set.copyOf(values).size() == values.size());
  }

  /** Whether they are whole numbers, each one more than the last. */
  public static boolean countUp(List<String> values) {
    return values.size() >= TELLING
        && values.stream().allMatch(value -> value.matches("\\d{1,18}"))
        && IntStream.range(1, values.size())
            .allMatch(i -> Long.parseLong(values.get(i)) == Long.parseLong(values.get(i - 1)) + 1);
  }

  private static List<String> values(Table table, int column) {
    return ColumnSample.of(table).values(column).toList();
  }
}
