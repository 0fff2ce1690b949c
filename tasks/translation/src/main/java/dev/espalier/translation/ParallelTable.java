package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.JsonLines;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnRole;
import dev.espalier.formats.internal.columns.ColumnSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a table with a column of sentences and, if they are labelled, one of translations. */
record ParallelTable(TranslateOptions options, boolean labelled) {
  private static final Logger log = LoggerFactory.getLogger(ParallelTable.class);
  private static final int SAMPLE = 1000;
  private static final List<String> SOURCES = List.of("source", "src", "source text", "original");
  private static final List<String> TARGETS =
      List.of("target", "tgt", "trg", "target text", "translation");

  static BadInputException lacksTranslations(String file) {
    return BadInputException.in(
        file,
        "there is no column of translations",
        "name two aligned files as in train.en,train.de, or give a table of two columns");
  }

  Stream<Example> read(Lines lines, String format) {
    Table table = table(lines, format);
    if (table.sample().isEmpty()) {
      return table
          .rows()
          .map(
              row -> {
                throw lacksTranslations(table.file());
              });
    }
    OptionalInt named = targetColumn(table);
    int source = sources().find(table).orElseGet(() -> firstText(table, named.orElse(-1)));
    Function<Line, Example> reader =
        Example.readerLike(
            table.sample().stream()
                .filter(row -> source < row.cells().size())
                .map(row -> cell(row, source))
                .toList());
    if (!labelled) {
      return table.rows().map(row -> reader.apply(cell(row, source)));
    }
    int target = named.orElseGet(() -> firstText(table, source));
    if (source == target) {
      throw lacksTranslations(table.file());
    }
    log.info(
        "{}: translating from column {} to column {}",
        table.file(),
        table.describe(source),
        table.describe(target));
    return table.rows().map(row -> reader.apply(cell(row, source)).withTarget(row.get(target)));
  }

  /** A table to translate need not have one, but if it does, that is not the source. */
  private OptionalInt targetColumn(Table table) {
    if (labelled) {
      return targets().find(table);
    }
    return table.columns().size() == 1 ? OptionalInt.empty() : targets().findIfPresent(table);
  }

  private ColumnRole sources() {
    return ColumnRole.of(options.sourceColumn(), SOURCES);
  }

  private ColumnRole targets() {
    return ColumnRole.of(options.targetColumn(), TARGETS);
  }

  private Table table(Lines lines, String format) {
    List<Line> first =
        lines.peek(SAMPLE).stream().filter(line -> !line.isBlank()).limit(1).toList();
    if (format.equals("jsonl") || first.stream().anyMatch(JsonLines::resembles)) {
      return Table.json(lines, SAMPLE);
    }
    List<String> names = new ArrayList<>(ColumnRole.headerNames(sources(), targets()));
    first.forEach(line -> names.addAll(languages(line)));
    Table table = Table.delimited(lines, SAMPLE, Table.DELIMITERS, names);
    if (table.evidence() == Table.Evidence.CLEAR || format.equals("csv") || first.isEmpty()) {
      return table;
    }
    // Prose has commas too.
    if (format.equals("tsv")) {
      return Table.delimited(lines, SAMPLE, "\t", names);
    }
    throw lacksTranslations(lines.name());
  }

  /** The cells of a line such as "en,de" or "English,German", which is then a header. */
  private static List<String> languages(Line line) {
    List<String> cells =
        Stream.of(line.text().split("[" + Table.DELIMITERS + "]"))
            .map(cell -> cell.replace("\"", "").strip())
            .toList();
    return cells.stream().filter(ParallelTable::isLanguage).distinct().count() > 1
        ? cells
        : List.of();
  }

  private static boolean isLanguage(String name) {
    return Stream.of(Locale.getISOLanguages())
        .anyMatch(
            code ->
                code.equalsIgnoreCase(name)
                    || Locale.forLanguageTag(code)
                        .getDisplayLanguage(Locale.ENGLISH)
                        .equalsIgnoreCase(name));
  }

  /** The first column that is more than a row's number, other than one that is taken. */
  private static int firstText(Table table, int taken) {
    List<Row> rows = table.sample();
    // Unlike the usual sample, this one refuses a JSON object that lacks a key.
    ColumnSample sample =
        new ColumnSample(
            table.columns().size(),
            rows.size(),
            column ->
                rows.stream()
                    .filter(row -> column < row.cells().size())
                    .map(row -> row.get(column)));
    return sample
        .columnsExcept(taken)
        .filter(column -> !sample.isAllDigits(column))
        .findFirst()
        .orElseThrow(() -> lacksTranslations(table.file()));
  }

  private static Line cell(Row row, int column) {
    return new Line(row.line().file(), row.line().number(), row.get(column));
  }
}
