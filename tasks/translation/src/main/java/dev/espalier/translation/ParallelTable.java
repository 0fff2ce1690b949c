package dev.espalier.translation;

import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.io.StrayCharacters;
import dev.espalier.toolkit.internal.documents.TextCells;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a table with a column of sentences and, if they are labelled, one of translations. */
record ParallelTable(TranslateOptions options, Direction learned, boolean labelled) {
  private static final Logger log = LoggerFactory.getLogger(ParallelTable.class);
  private static final int SAMPLE = 1000;

  Stream<Example> read(Lines lines, String format) {
    Table table = table(lines, format);
    if (table.sample().isEmpty()) {
      return table
          .rows()
          .map(
              row -> {
                throw ParallelColumns.lacksTranslations(table.file());
              });
    }
    ParallelColumns columns = new ParallelColumns(options, learned, table);
    int source = labelled ? columns.source() : columns.sentences();
    Function<Line, Example> reader =
        Example.readerLike(
            table.sample().stream()
                .filter(row -> source < row.cells().size())
                .filter(row -> !row.absentKeys().containsKey(source))
                .map(row -> cell(table, row, source))
                .toList());
    if (!labelled) {
      return table.rows().map(row -> reader.apply(cell(table, row, source)));
    }
    int target = columns.target();
    Direction direction =
        Direction.between(table.columns().get(source), table.columns().get(target));
    log.info(
        "{}: translating from column {} to column {}",
        table.file(),
        table.describe(source),
        table.describe(target));
    return table
        .rows()
        .map(
            row ->
                reader
                    .apply(cell(table, row, source))
                    .withTarget(cell(table, row, target).text(), direction));
  }

  private Table table(Lines lines, String format) {
    if (format.equals("jsonl") || Table.isJson(lines)) {
      return Table.json(lines, labelled ? SAMPLE : lines.peek(1, SAMPLE).size());
    }
    List<Line> first = lines.peek(SAMPLE).stream().filter(line -> !line.isBlank()).toList();
    List<String> names = new ArrayList<>(ParallelColumns.headerNames(options));
    // Only a title may stand above the header, and that has one cell.
    first.stream()
        .map(ParallelTable::cells)
        .filter(cells -> cells.size() > 1)
        .findFirst()
        .ifPresent(cells -> names.addAll(languages(cells)));
    Table table = Table.delimited(lines, SAMPLE, Table.DELIMITERS, names);
    if (table.evidence() == Table.Evidence.CLEAR || format.equals("csv") || first.isEmpty()) {
      return table;
    }
    // Prose has commas too.
    if (format.equals("tsv")) {
      return Table.delimited(lines, SAMPLE, "\t", names);
    }
    throw ParallelColumns.lacksTranslations(lines.name());
  }

  private static List<String> cells(Line line) {
    return Stream.of(line.text().split("[" + Table.DELIMITERS + "]"))
        .map(cell -> cell.replace("\"", "").strip())
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** Cells such as "en" and "de", or "English" and "German", are a header. */
  private static List<String> languages(List<String> cells) {
    long known =
        cells.stream().filter(cell -> Direction.language(cell).isPresent()).distinct().count();
    return known > 1 ? cells : List.of();
  }

  private static Line cell(Table table, Row row, int column) {
    String text = StrayCharacters.cleaned(TextCells.text(table, row, column));
    return new Line(row.line().file(), row.line().number(), text);
  }
}
