package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.table.Arff;
import dev.espalier.formats.internal.table.ColumnKey;
import dev.espalier.formats.internal.table.DelimitedBody;
import dev.espalier.formats.internal.table.Dialect;
import dev.espalier.formats.internal.table.JsonColumns;
import dev.espalier.formats.internal.table.JsonObjects;
import dev.espalier.formats.internal.table.TextRow;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rows with columns: delimited text, or JSON objects. Its shape is inferred from a sample of lines,
 * which stay unread, so a caller may try several readings before it asks for {@link #rows}.
 */
public final class Table {
  /** The delimiters that are looked for, the least likely to be part of a value first. */
  public static final String DELIMITERS = "\t;|,";

  private final String file;
  private final List<String> columns;
  private final List<Row> sample;
  private final Evidence evidence;
  private final Body rows;

  /** How sure it is that the lines are a table, from least to most. */
  public enum Evidence {
    NONE,
    /** Nearly every row has the same number of commas or the like, as short prose may by chance. */
    REGULAR,
    /** It has tabs throughout, or names for its columns. */
    CLEAR
  }

  /** Reads the rows. */
  @FunctionalInterface
  private interface Body {
    Stream<TextRow> read(boolean ragged);
  }

  private Table(
      String file, List<String> columns, List<TextRow> sample, Evidence evidence, Body rows) {
    this.file = file;
    this.columns = List.copyOf(columns);
    this.sample = sample.stream().map(Row::of).toList();
    this.evidence = evidence;
    this.rows = rows;
  }

  /**
   * Infers the delimiter, the header and any title above it.
   *
   * @param lookahead how many lines to judge by; 1 suits a terminal
   * @param delimiters the candidates, such as {@link #DELIMITERS}
   * @param names column names that would mark a header
   */
  public static Table delimited(
      Lines lines, int lookahead, String delimiters, Collection<String> names) {
    Set<String> keys = names.stream().map(ColumnKey::of).collect(Collectors.toSet());
    List<TextLine> sample =
        lines.internal().peek(lookahead).stream()
            .filter(line -> !DelimitedBody.isDelimiterHint(line))
            .toList();
    Dialect dialect = Dialect.best(sample, delimiters, keys);
    List<String> columns = dialect.columns();
    boolean regular = dialect.fullRows() > 0 && dialect.fullRows() >= 0.9 * dialect.body().size();
    Evidence evidence = regular ? Evidence.REGULAR : Evidence.NONE;
    if ((dialect.named() && columns.size() > 1) || (regular && dialect.delimiter() == '\t')) {
      evidence = Evidence.CLEAR;
    }
    return new Table(
        lines.name(),
        columns,
        dialect.body(),
        evidence,
        ragged -> DelimitedBody.rows(lines.internal(), dialect, columns.size(), ragged));
  }

  /**
   * Reads JSON objects: one a line, spread over lines, or in an array. The keys of the first ones
   * are the columns, and those of a nested object have names such as {@code translation.en}. A null
   * value is an empty cell, and a list is its JSON text. A row's line has its whole object as text.
   *
   * @param lookahead how many lines to judge by, if each is an object; 1 suits a terminal
   */
  public static Table json(Lines lines, int lookahead) {
    List<TextLine> sample = JsonObjects.sample(lines.internal(), lookahead);
    JsonColumns columns = new JsonColumns(sample);
    return new Table(
        lines.name(),
        columns.names(),
        sample.stream().map(columns::row).toList(),
        Evidence.CLEAR,
        ragged -> JsonObjects.all(lines.internal()).map(columns::row));
  }

  /** Whether the lines, which stay unread, start as those for {@link #json} do. */
  public static boolean isJson(Lines lines) {
    return JsonObjects.areAhead(lines.internal());
  }

  /** Reads the header of a file in Weka's ARFF. A missing value is the cell {@code ?}. */
  public static Table arff(Lines lines, int lookahead) {
    Arff arff = new Arff(lines.internal());
    return new Table(
        lines.name(),
        arff.names(),
        lines.internal().peek(1, lookahead).stream()
            .filter(Arff::hasContent)
            .map(arff::row)
            .toList(),
        Evidence.CLEAR,
        ragged -> lines.internal().stream().filter(Arff::hasContent).map(arff::row));
  }

  public String file() {
    return file;
  }

  /** The name of each column, or "" where it has none. */
  public List<String> columns() {
    return columns;
  }

  /** The first rows, to infer from. {@link #rows} gives them again. */
  public List<Row> sample() {
    return sample;
  }

  public Evidence evidence() {
    return evidence;
  }

  /** Reads the rows, once. Blank ones are left out, unless the table has only one column. */
  public Stream<Row> rows() {
    return rows.read(false).map(Row::of);
  }

  /**
   * As {@link #rows}, but a row between tabs may have more cells than there are columns. The caller
   * must then know where its values lie.
   */
  public Stream<Row> raggedRows() {
    return rows.read(true).map(Row::of);
  }

  /** The column with the first of these names that any has, in whatever case or padding. */
  public OptionalInt find(List<String> names) {
    List<String> keys = columns.stream().map(ColumnKey::of).toList();
    for (String name : names) {
      int column = name.isBlank() ? -1 : keys.indexOf(ColumnKey.of(name));
      if (column != keys.lastIndexOf(ColumnKey.of(name)) && column >= 0) {
        throw BadInputException.in(
            file, "two columns are called '" + name + "'", "rename one, or choose by number");
      }
      if (column >= 0) {
        return OptionalInt.of(column);
      }
    }
    return OptionalInt.empty();
  }

  /** The column that a user means by a name, or by a number from 1. */
  public OptionalInt choose(String nameOrNumber) {
    OptionalInt named = find(List.of(nameOrNumber));
    if (named.isPresent() || !nameOrNumber.matches("[1-9]\\d{0,8}")) {
      return named;
    }
    int number = Integer.parseInt(nameOrNumber);
    return number <= columns.size() ? OptionalInt.of(number - 1) : OptionalInt.empty();
  }

  /** As {@link #choose}, but refuses an absent column. The remedy is followed by all of them. */
  public int require(String nameOrNumber, String remedy) {
    return choose(nameOrNumber)
        .orElseThrow(
            () ->
                BadInputException.in(
                    file(),
                    "there is no column '" + nameOrNumber + "'",
                    remedy + " " + describeColumns()));
  }

  /** What messages call a column: its name in quotes, or its number. */
  public String describe(int column) {
    String name = columns.get(column);
    return name.isEmpty() ? String.valueOf(column + 1) : "'" + name + "'";
  }

  /** What messages call all the columns. */
  public String describeColumns() {
    return IntStream.range(0, columns.size())
        .mapToObj(this::describe)
        .collect(Collectors.joining(", "));
  }
}
