package dev.espalier.text.internal.multilabel;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Omissions;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.MarkupFiles;
import dev.espalier.toolkit.internal.documents.TextCells;
import dev.espalier.toolkit.internal.heads.LabelSetHead;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Works out which of the formats of {@code multi-label} a source has, and reads it. */
final class MultiLabelReader {
  private static final Logger log = LoggerFactory.getLogger(MultiLabelReader.class);
  private static final String FORMATS = "csv, tsv, jsonl, arff or fasttext, or lines to predict";
  private static final Pattern MARKED =
      Pattern.compile("(?<![^\\s\\p{Z}])__label__([^\\s\\p{Z}]+)");
  private static final int SAMPLE = 1000;

  private final MultiLabelOptions options;
  private final MultiLabelColumns columns;
  private final boolean labelled;

  MultiLabelReader(MultiLabelOptions options, Task.Purpose purpose) {
    this.options = options;
    columns = new MultiLabelColumns(options);
    labelled = purpose == Task.Purpose.LABELLED;
  }

  Stream<Document> read(Source source) {
    if (source.typed().isPresent() && !labelled && source.format().isEmpty()) {
      return Stream.of(typed(new Line(source.name(), 1, Unicode.normalize(source.typed().get()))));
    }
    return Lines.read(
        source, lines -> readAs(source.format().orElseGet(() -> format(lines)), lines));
  }

  /** One typed input is all text, unless it is a JSON object that names its text. */
  private Document typed(Line input) {
    Optional<Table> object =
        TextCells.typedObject(input).filter(table -> columns.namedText(table).isPresent());
    String text =
        object
            .map(
                table ->
                    TextCells.text(
                        table, table.sample().get(0), columns.namedText(table).orElseThrow()))
            .orElse(input.text());
    return document(input, text, List.of());
  }

  /** Texts to predict may be typed one by one, so only the first can be waited for. */
  private String format(Lines lines) {
    int lookahead = labelled ? SAMPLE : 1;
    List<Line> sample = lines.peek(lookahead).stream().filter(line -> !line.isBlank()).toList();
    if (Set.of("jsonl", "ndjson", "json").contains(lines.extension())
        || (!sample.isEmpty() && Table.isJson(lines))) {
      return "jsonl";
    }
    if (lines.extension().equals("arff")) {
      return "arff";
    }
    boolean namedAsTable = Set.of("csv", "tsv").contains(lines.extension());
    if (sample.stream()
        .limit(namedAsTable ? 1 : SAMPLE)
        .anyMatch(line -> MARKED.matcher(line.text()).find())) {
      return "fasttext";
    }
    if (namedAsTable) {
      return "csv";
    }
    MarkupFiles.refuse(
        sample, "take the texts and any labels out of it, into CSV or JSON, or give --format");
    Table table = Table.delimited(lines, lookahead, Table.DELIMITERS, columns.names());
    if (!labelled) {
      return columns.namedText(table).isPresent() && table.columns().size() > 1 ? "csv" : "lines";
    }
    boolean tabs =
        sample.stream().filter(line -> line.text().contains("\t")).count() * 2 > sample.size();
    if (table.evidence() == Table.Evidence.NONE && !tabs && !sample.isEmpty()) {
      throw BadInputException.in(
          lines.name(),
          "found no labels: it is not a table, and no word starts with __label__",
          "put a tab and the labels after each text, or give --format as " + FORMATS);
    }
    return "csv";
  }

  private Stream<Document> readAs(String format, Lines lines) {
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "csv" ->
          table(lookahead -> Table.delimited(lines, lookahead, Table.DELIMITERS, columns.names()));
      case "tsv" -> table(lookahead -> Table.delimited(lines, lookahead, "\t", columns.names()));
      case "jsonl" -> table(lookahead -> Table.json(lines, lookahead));
      case "arff" -> table(lookahead -> Table.arff(lines, SAMPLE));
      case "fasttext" ->
          lines.stream().filter(line -> !labelled || !line.isBlank()).map(this::fastText);
      case "lines" -> {
        if (labelled) {
          throw refusal(lines, "the format 'lines' has no labels");
        }
        yield lines.stream().map(line -> document(line, line.text(), List.of()));
      }
      default -> throw refusal(lines, "multi-label has no format '" + format + "'");
    };
  }

  private static BadInputException refusal(Lines lines, String cause) {
    return BadInputException.in(lines.name(), cause, "choose " + FORMATS)
        .as(BadInputException.Kind.USAGE);
  }

  private Document fastText(Line line) {
    Matcher marked = MARKED.matcher(line.text());
    List<String> labels = marked.results().map(label -> label.group(1)).toList();
    return document(line, Unicode.trim(marked.replaceAll("")), labelled ? labels : List.of());
  }

  /** Looks past the first line of texts to predict only if that line leaves their column open. */
  private Stream<Document> table(IntFunction<Table> withLookahead) {
    Table first = withLookahead.apply(labelled ? SAMPLE : 1);
    boolean named = columns.namedText(first).isPresent();
    Table table = labelled || named ? first : withLookahead.apply(SAMPLE);
    if (table.sample().isEmpty() && (labelled || !named)) {
      return columns.refuseRows(table);
    }
    int text = columns.text(table, labelled);
    if (labelled) {
      return labelledRows(table, text);
    }
    log.atLevel(named ? Level.DEBUG : Level.INFO)
        .log("{}: texts from column {}", table.file(), table.describe(text));
    return table
        .rows()
        .map(row -> document(row.line(), TextCells.text(table, row, text), List.of()));
  }

  private Stream<Document> labelledRows(Table table, int text) {
    LabelCells cells = columns.labels(table, text);
    log.info(
        "{}: texts from column {}, labels from {}",
        table.file(),
        table.describe(text),
        cells.describe(table));
    Stream<Optional<Document>> rows =
        table
            .rows()
            .map(
                row ->
                    cells
                        .labels(row)
                        .map(
                            labels ->
                                document(row.line(), TextCells.text(table, row, text), labels)));
    return Omissions.without(
            rows, Optional::isEmpty, table.file(), "whose labels are hidden, as by -1 or NA")
        .map(Optional::orElseThrow);
  }

  private Document document(Line line, String text, List<String> labels) {
    if (labels.stream().anyMatch(label -> label.lines().count() > 1)) {
      throw line.error("a label has a line break", "check the quotes, and set label-column");
    }
    List<String> names =
        labels.stream().map(label -> label.replaceFirst("^__label__(?=.)", "")).toList();
    return new Document(List.of(options.text().read(text, line)), LabelSetHead.answer(names));
  }
}
