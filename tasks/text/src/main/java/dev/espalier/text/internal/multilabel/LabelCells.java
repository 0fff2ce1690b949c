package dev.espalier.text.internal.multilabel;

import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where the rows of a table have their labels. */
sealed interface LabelCells {
  List<Integer> columns();

  /** None at all if the row's answer is hidden. */
  Optional<List<String>> labels(Row row);

  /** Completes "labels from". */
  String describe(Table table);

  /** An editor may trim the empty end of a row, and an export may leave out a key with no value. */
  private static String cell(Row row, int column) {
    return column < row.cells().size() ? row.cells().get(column) : "";
  }

  private static String names(Table table, List<Integer> columns) {
    int most = 8;
    return columns.stream().limit(most).map(table::describe).collect(Collectors.joining(", "))
        + (columns.size() > most ? " and " + (columns.size() - most) + " more" : "");
  }

  /**
   * Cells that list labels.
   *
   * @param real tells a label from what a program writes for an empty cell
   */
  record Lists(List<Integer> columns, LabelLists lists, Predicate<String> real)
      implements LabelCells {
    @Override
    public Optional<List<String>> labels(Row row) {
      return Optional.of(
          columns.stream()
              .map(column -> cell(row, column))
              .filter(real)
              .flatMap(cell -> lists.labels(cell, row.line()).stream())
              .toList());
    }

    @Override
    public String describe(Table table) {
      return (columns.size() > 1 ? "columns " : "column ")
          + names(table, columns)
          + lists.describe();
    }
  }

  /** A column for each label, which says yes or no. */
  record Flags(List<Integer> columns, List<String> labels) implements LabelCells {
    private static final Pattern YES = Pattern.compile("(?i)1([.,]0*)?(e\\+?0+)?|true|yes|y|x");
    private static final Pattern NO = Pattern.compile("(?i)0([.,]0*)?(e\\+?0+)?|false|no|n|");
    private static final Pattern HIDDEN = Pattern.compile("-1(\\.0*)?|\\?|NA|NaN|nan");

    /** The labels are the columns' names, less that of a JSON object around them all. */
    static Flags of(Table table, List<Integer> columns) {
      List<String> names =
          columns.stream()
              .map(
                  i ->
                      table.columns().get(i).isEmpty()
                          ? String.valueOf(i + 1)
                          : table.columns().get(i))
              .toList();
      String prefix = names.get(0).substring(0, names.get(0).indexOf('.') + 1);
      boolean nested =
          table.sample().stream().allMatch(row -> row.line().text().stripLeading().startsWith("{"))
              && names.stream().allMatch(name -> name.startsWith(prefix));
      return new Flags(
          columns,
          names.stream().map(name -> nested ? name.substring(prefix.length()) : name).toList());
    }

    static boolean isFlag(String cell) {
      return Stream.of(NO, YES, HIDDEN).anyMatch(kind -> kind.matcher(cell).matches());
    }

    @Override
    public Optional<List<String>> labels(Row row) {
      List<String> present = new ArrayList<>();
      for (int i = 0; i < columns.size(); i++) {
        String cell = cell(row, columns.get(i));
        if (YES.matcher(cell).matches()) {
          present.add(labels.get(i));
        } else if (HIDDEN.matcher(cell).matches()) {
          return Optional.empty();
        } else if (!NO.matcher(cell).matches()) {
          throw row.line()
              .error(
                  "the label '" + labels.get(i) + "' has the value '" + cell + "'",
                  "make it 0 or 1, or set label-column to the other labels, with commas between");
        }
      }
      return Optional.of(present);
    }

    @Override
    public String describe(Table table) {
      return "the 0 or 1 in " + names(table, columns);
    }
  }
}
