package dev.espalier.text.internal.multilabel;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnRole;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.internal.columns.IdColumns;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.UsualColumns;
import dev.espalier.toolkit.internal.heads.Placeholders;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a table's texts and labels: by the user's choice, a usual name, or else the contents. */
final class MultiLabelColumns {
  private static final List<String> PLURALS =
      List.of(
          "labels",
          "tags",
          "categories",
          "classes",
          "topics",
          "genres",
          "emotions",
          "intents",
          "targets",
          "keywords");
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(label|tag|category|topic|genre)[ _-]?\\d+");

  /** In fewer rows than this, labels need not recur. */
  private static final int FEW = 50;

  private final MultiLabelOptions options;
  private final ColumnRole texts;
  private final ColumnRole labels;

  MultiLabelColumns(MultiLabelOptions options) {
    this.options = options;
    texts = ColumnRole.setBy("text-column", options.textColumn(), UsualColumns.TEXTS);
    labels =
        ColumnRole.setBy(
            "label-column",
            options.labelColumn(),
            Stream.concat(PLURALS.stream(), UsualColumns.LABELS.stream()).distinct().toList());
  }

  /** The names that mark a row as the header. */
  List<String> names() {
    return Stream.concat(
            ColumnRole.headerNames(texts, labels).stream(),
            choices().filter(name -> !name.matches("\\d*")))
        .toList();
  }

  /** The column of texts, if its name shows it. */
  OptionalInt namedText(Table table) {
    OptionalInt chosen = table.find(List.of(texts.choice()));
    return chosen.isPresent() ? chosen : texts.usual(table);
  }

  /** Reads a table that has neither a name nor rows to tell its texts by. */
  Stream<Document> refuseRows(Table table) {
    return texts.refuseRows(table, "texts");
  }

  int text(Table table, boolean labelled) {
    if (texts.isChosen() && (labelled || texts.isChosenIn(table))) {
      return texts.chosen(table);
    }
    ColumnSample sample = ColumnSample.of(table);
    OptionalInt named = texts.usual(table);
    // A label may be called "question".
    if (named.isPresent() && !sample.mostly(named.getAsInt(), cell -> cell.matches("[01]"))) {
      return named.getAsInt();
    }
    List<Integer> others =
        sample
            .columnsExcept(labels.findIfPresent(table).orElse(-1))
            .filter(column -> !IdColumns.isIdOrCode(table, column))
            .boxed()
            .toList();
    List<Integer> spaced =
        preferring(others, column -> sample.mostly(column, cell -> cell.contains(" ")));
    // Lists of labels may be as long as the texts, but have few different words.
    ColumnSample words =
        new ColumnSample(
            table.columns().size(),
            table.sample().size(),
            column ->
                sample.values(column).flatMap(Pattern.compile("[\\s\\p{Punct}]+")::splitAsStream));
    return words
        .wordiest(1, spaced.stream().mapToInt(column -> column))
        .or(() -> sample.wordiest(1, spaced.stream().mapToInt(column -> column)))
        .orElseThrow(() -> texts.unclear(table, "texts"))
        .get(0);
  }

  LabelCells labels(Table table, int text) {
    if (labels.isChosen()) {
      return chosen(table, text);
    }
    ColumnSample sample = ColumnSample.of(table);
    List<Integer> others =
        sample
            .columnsExcept(text)
            .filter(column -> !IdColumns.isId(table, column))
            .boxed()
            .toList();
    List<Integer> flags = matching(others, column -> areFlags(sample, column));
    int named = labels.usual(table).orElse(text);
    boolean plural = named != text && table.find(PLURALS).isPresent() && !flags.contains(named);
    if (named != text && (flags.size() < 2 || plural || hasSeveral(table, named))) {
      return lists(table, List.of(named));
    }
    if (flags.size() > 1) {
      return LabelCells.Flags.of(table, flags);
    }
    List<Integer> numbered =
        matching(others, column -> NUMBERED.matcher(table.columns().get(column)).matches());
    return numbered.isEmpty() ? byContents(table, others) : lists(table, numbered);
  }

  private LabelCells chosen(Table table, int text) {
    List<Integer> columns =
        labels.isChosenIn(table)
            ? List.of(labels.chosen(table))
            : choices().map(name -> table.require(name, labels.remedy())).toList();
    if (columns.contains(text)) {
      throw BadInputException.in(
          table.file(),
          "column " + table.describe(text) + " is both the text and the labels",
          "set text-column and label-column to different columns");
    }
    return listsOrFlags(table, columns);
  }

  private LabelCells byContents(Table table, List<Integer> others) {
    ColumnSample sample = ColumnSample.of(table);
    List<Integer> likely =
        table.sample().size() < FEW
            ? preferring(
                others,
                column ->
                    recur(table, column) || sample.isAllDigits(column) || hasSeveral(table, column))
            : matching(others, column -> recur(table, column));
    IntStream left =
        preferring(likely, column -> hasSeveral(table, column)).stream().mapToInt(column -> column);
    return listsOrFlags(table, List.of(labels.only(left, table, "labels")));
  }

  /** A lone column of 0 and 1 holds label numbers, unless it is named for a label. */
  private LabelCells listsOrFlags(Table table, List<Integer> columns) {
    ColumnSample sample = ColumnSample.of(table);
    int first = columns.get(0);
    boolean couldBeFlags =
        columns.size() > 1
            || !(table.columns().get(first).isEmpty() || labels.usual(table).orElse(-1) == first);
    return couldBeFlags && columns.stream().anyMatch(column -> areFlags(sample, column))
        ? LabelCells.Flags.of(table, columns)
        : lists(table, columns);
  }

  private LabelCells.Lists lists(Table table, List<Integer> columns) {
    Predicate<String> real =
        Placeholders.surelyReal(options.text().keepLabels()).or(cell -> cell.matches("-\\d+"));
    ColumnSample sample = ColumnSample.of(table);
    List<String> cells = columns.stream().flatMap(sample::values).filter(real).toList();
    return new LabelCells.Lists(columns, LabelLists.of(cells, options.labelSeparator()), real);
  }

  private Stream<List<String>> items(Table table, int column) {
    return ColumnSample.of(table).values(column).map(lists(table, List.of(column)).lists()::items);
  }

  private boolean hasSeveral(Table table, int column) {
    return items(table, column).anyMatch(items -> items.size() > 1);
  }

  private boolean recur(Table table, int column) {
    List<String> all = items(table, column).flatMap(List::stream).toList();
    return Set.copyOf(all).size() < 0.75 * all.size();
  }

  /** A stray value must not hide the column, but be refused on its line. */
  private static boolean areFlags(ColumnSample sample, int column) {
    long flags = sample.values(column).filter(LabelCells.Flags::isFlag).count();
    long strays = sample.values(column).count() - flags;
    return flags > 0 && (strays * 50 <= flags || (strays == 1 && flags >= 8));
  }

  private Stream<String> choices() {
    return Stream.of(labels.choice().split(",", -1)).map(String::strip);
  }

  private static List<Integer> matching(List<Integer> columns, Predicate<Integer> test) {
    return columns.stream().filter(test).toList();
  }

  /** Those that pass, or all if none does. */
  private static List<Integer> preferring(List<Integer> columns, Predicate<Integer> test) {
    List<Integer> passing = matching(columns, test);
    return passing.isEmpty() ? columns : passing;
  }
}
