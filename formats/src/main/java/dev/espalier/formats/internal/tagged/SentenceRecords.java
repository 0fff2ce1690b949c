package dev.espalier.formats.internal.tagged;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.espalier.formats.internal.conll.ColumnNames;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.table.ColumnKey;
import dev.espalier.formats.internal.table.DelimitedBody;
import dev.espalier.formats.internal.table.Dialect;
import dev.espalier.formats.internal.table.JsonObjects;
import dev.espalier.formats.internal.table.JsonRows;
import dev.espalier.formats.internal.table.TextRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads files with a whole sentence in each record: JSON, and some tables. */
public final class SentenceRecords {
  private static final Pattern SPANS = Pattern.compile("\\[\\s*[\\[{(].*\\]", Pattern.DOTALL);
  private static final int JUDGED_LINES = 100;

  private SentenceRecords() {}

  public static Stream<TaggedText> json(LineReader lines, SentenceFields fields) {
    return JsonObjects.all(lines)
        .map(line -> fields.read(JsonRows.object(line), line))
        .onClose(() -> fields.report(lines.name()));
  }

  /** Reads the lines if a sample of them is a table with a sentence in each row. */
  public static Optional<Stream<TaggedText>> table(
      LineReader lines, List<TextLine> sample, SentenceFields fields) {
    Set<String> keys =
        Stream.of(ColumnNames.WORDS, ColumnNames.TEXTS, ColumnNames.TAGS, fields.chosen())
            .flatMap(List::stream)
            .filter(name -> !name.matches("\\d*"))
            .map(ColumnKey::of)
            .collect(Collectors.toSet());
    Dialect dialect =
        Dialect.best(
            sample.stream()
                .limit(JUDGED_LINES)
                .filter(line -> !DelimitedBody.isDelimiterHint(line))
                .toList(),
            "\t;|,",
            keys);
    return names(dialect, fields.labelled())
        .map(
            names ->
                DelimitedBody.rows(lines, dialect, names.size(), false)
                    .map(row -> fields.read(record(names, row), row.line()))
                    .onClose(() -> fields.report(lines.name())));
  }

  /** Two columns that keep step are the words and their tags, whatever they are called. */
  private static Optional<List<String>> names(Dialect dialect, boolean labelled) {
    List<String> names = new ArrayList<>(dialect.columns());
    List<List<String>> rows =
        dialect.body().stream().map(TextRow::cells).filter(c -> c.size() == names.size()).toList();
    if (rows.size() * 2 <= dialect.body().size()) {
      return Optional.empty();
    }
    OptionalInt named = ColumnNames.find(names, ColumnNames.WORDS);
    named = named.isPresent() ? named : ColumnNames.find(names, ColumnNames.TEXTS);
    if (named.isPresent()) {
      boolean whole = holdsSentences(rows, named.getAsInt()) || (!labelled && names.size() == 1);
      return whole ? Optional.of(names) : Optional.empty();
    }
    for (int words = 0; words < names.size(); words++) {
      for (int tags = words + 1; tags < names.size(); tags++) {
        if (holdsSentences(rows, words) && keepStep(rows, words, tags)) {
          boolean tagsFirst = distinct(rows, words) < distinct(rows, tags);
          nameIfUnnamed(names, tagsFirst ? tags : words, "words");
          nameIfUnnamed(names, tagsFirst ? words : tags, "tags");
          return Optional.of(names);
        }
      }
    }
    return Optional.empty();
  }

  private static void nameIfUnnamed(List<String> names, int column, String name) {
    names.set(column, names.get(column).isEmpty() ? name : names.get(column));
  }

  /** A word may have a space, but hardly more than one on average. */
  private static boolean holdsSentences(List<List<String>> rows, int column) {
    return mostly(rows, row -> ListCells.isPrintedList(row.get(column)))
        || (rows.stream().mapToInt(row -> length(row, column)).sum() >= 2L * rows.size()
            && rows.stream().map(row -> row.get(column)).distinct().count() * 20 > rows.size());
  }

  private static boolean keepStep(List<List<String>> rows, int one, int other) {
    return mostly(rows, row -> length(row, one) == length(row, other));
  }

  private static boolean mostly(List<List<String>> rows, Predicate<List<String>> test) {
    return rows.stream().filter(test).count() * 5 >= rows.size() * 4L;
  }

  private static int length(List<String> row, int column) {
    return ListCells.items(row.get(column)).size();
  }

  private static long distinct(List<List<String>> rows, int column) {
    return rows.stream()
        .flatMap(row -> ListCells.items(row.get(column)).stream())
        .distinct()
        .count();
  }

  private static JsonObject record(List<String> names, TextRow row) {
    JsonObject record = new JsonObject();
    IntStream.range(0, Math.min(names.size(), row.cells().size()))
        .forEach(
            i ->
                record.add(
                    names.get(i).isEmpty() ? "column " + (i + 1) : names.get(i),
                    value(row.cells().get(i))));
    return record;
  }

  private static JsonElement value(String cell) {
    if (ListCells.isPrintedList(cell)) {
      JsonArray list = new JsonArray();
      ListCells.items(cell).forEach(list::add);
      return list;
    }
    try {
      // Gson takes Python's single quotes, but not its tuples.
      return SPANS.matcher(cell).matches()
          ? JsonParser.parseString(cell.replace('(', '[').replace(')', ']'))
          : new JsonPrimitive(cell);
    } catch (JsonParseException text) {
      return new JsonPrimitive(cell);
    }
  }
}
