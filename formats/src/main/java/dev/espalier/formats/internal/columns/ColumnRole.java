package dev.espalier.formats.internal.columns;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column that a reader wants, such as the labels. The user's choice finds it, or else a usual
 * name. Failing both, the reader may judge by a {@link ColumnSample}.
 *
 * @param choice a name, or a number from 1; "" if the user has made none
 * @param usualNames the likeliest first
 * @param remedy what a refusal says before it lists the columns
 */
public record ColumnRole(String choice, List<String> usualNames, String remedy) {
  /** A role whose refusals name the option that holds the choice. */
  public static ColumnRole setBy(String option, String choice, List<String> usualNames) {
    return new ColumnRole(choice, usualNames, "set " + option + " to one of");
  }

  public static ColumnRole of(String choice, List<String> usualNames) {
    return new ColumnRole(choice, usualNames, "choose among");
  }

  /** The names that mark a row as the header of a table with these roles. */
  public static List<String> headerNames(ColumnRole... roles) {
    return Stream.of(roles).flatMap(ColumnRole::names).toList();
  }

  private Stream<String> names() {
    return Stream.concat(
        Stream.of(choice).filter(name -> !name.matches("\\d*")), usualNames.stream());
  }

  public boolean isChosen() {
    return !choice.isEmpty();
  }

  /**
   * Whether the table has the chosen column. A model keeps its choices, but later tables differ.
   */
  public boolean isChosenIn(Table table) {
    return table.choose(choice).isPresent();
  }

  /** The chosen column, which the table must have. */
  public int chosen(Table table) {
    return table.require(choice, remedy);
  }

  /** The column with a usual name, whatever the choice. */
  public OptionalInt usual(Table table) {
    return table.find(usualNames);
  }

  /** The {@link #chosen} column or, without a choice, the {@link #usual} one. */
  public OptionalInt find(Table table) {
    return isChosen() ? OptionalInt.of(chosen(table)) : usual(table);
  }

  /** As {@link #find}, for a table that may lack the chosen column. */
  public OptionalInt findIfPresent(Table table) {
    return isChosen() ? table.choose(choice) : usual(table);
  }

  /** The one column that the contents leave. A guess among several would be silently wrong. */
  public int only(IntStream candidates, Table table, String contents) {
    int[] columns = candidates.toArray();
    if (columns.length != 1) {
      throw unclear(table, contents);
    }
    return columns[0];
  }

  /** Reads a table whose sample has no rows to judge by. It may be empty, and is else unclear. */
  public <E> Stream<E> refuseRows(Table table, String contents) {
    return table
        .rows()
        .filter(row -> !row.isBlank())
        .map(
            row -> {
              throw unclear(table, contents);
            });
  }

  /** The refusal, to throw, of a table in which no column plainly has these contents. */
  public BadInputException unclear(Table table, String contents) {
    return BadInputException.in(
        table.file(),
        "cannot tell which column has the " + contents,
        remedy + " " + table.describeColumns());
  }
}
