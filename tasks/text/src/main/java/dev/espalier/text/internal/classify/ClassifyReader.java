package dev.espalier.text.internal.classify;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Limit;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Table;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.MarkupFiles;
import dev.espalier.toolkit.internal.documents.TextCells;
import dev.espalier.toolkit.internal.documents.TextFaults;
import dev.espalier.toolkit.internal.documents.WantedRows;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Works out which of the formats of {@code classify} a source has, and reads it. */
final class ClassifyReader {
  private static final Logger log = LoggerFactory.getLogger(ClassifyReader.class);
  private static final String FORMATS =
      "csv, tsv, jsonl, arff, fasttext, label-first, brackets, lines or documents";
  private static final String LABEL_PREFIX = "__label__";
  static final int SAMPLE = 1000;

  private final Lines lines;
  private final DocumentMaker documents;
  private final boolean labelled;
  private final ClassifyColumns columns;

  ClassifyReader(Lines lines, ClassifyOptions options, Task.Purpose purpose) {
    this.lines = lines;
    documents = new DocumentMaker(options, purpose);
    labelled = purpose == Task.Purpose.LABELLED;
    columns = new ClassifyColumns(options, labelled);
  }

  Stream<Document> read(Optional<String> format) {
    return format.map(this::readAs).orElseGet(this::infer);
  }

  private Stream<Document> readAs(String format) {
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "csv" -> table(delimited(Table.DELIMITERS));
      case "tsv" -> table(delimited("\t"));
      case "jsonl" -> table(json());
      case "arff" -> table(Table.arff(lines, SAMPLE));
      case "fasttext" -> eachLine().map(this::fastText);
      case "label-first" -> eachLine().map(this::labelFirst);
      case "brackets" -> Brackets.read(lines).map(this::rootLabelled);
      case "lines" ->
          labelled
              ? ofNamedClass(format)
              : eachLine().map(line -> documents.of(line, line.text(), ""));
      case "documents" -> {
        if (labelled) {
          throw withoutLabels(format);
        }
        yield Stream.of(documents.whole(lines, ""));
      }
      case "idx" ->
          throw BadInputException.in(
              lines.name(), "it does not start as an IDX file does", "name one, plain or gzip");
      default ->
          throw BadInputException.in(
                  lines.name(), "classify has no format '" + format + "'", "choose " + FORMATS)
              .as(BadInputException.Kind.USAGE);
    };
  }

  private Stream<Document> infer() {
    if (Set.of("jsonl", "ndjson", "json").contains(lines.extension())) {
      return readAs("jsonl");
    }
    List<Line> sample = sample();
    if (!sample.isEmpty() && Table.isJson(lines)) {
      return readAs("jsonl");
    }
    if (Set.of("csv", "tsv").contains(lines.extension())) {
      return readAs("csv");
    }
    Optional<String> marked = markedFormat(sample);
    if (marked.isPresent()) {
      return announce(marked.get());
    }
    MarkupFiles.refuse(
        sample,
        labelled
            ? "take the texts and labels out of it, into CSV or JSON, or give --format"
            : "take the texts out of it, one to a line, or give --format lines");
    Table table = Table.delimited(lines, labelled ? SAMPLE : 1, Table.DELIMITERS, columns.names());
    if (!labelled) {
      return columns.namesText(table) && table.columns().size() > 1
          ? table(table)
          : readAs("lines");
    }
    return isTable(table) ? table(table) : plainLines(new FirstWords(sample));
  }

  /** Whether its lines say more than a text, and perhaps a label before it. */
  boolean isStructured() {
    List<Line> sample = sample();
    return Table.isJson(lines)
        || markedFormat(sample).isPresent()
        || (sample.size() > 1
            && isTable(Table.delimited(lines, SAMPLE, Table.DELIMITERS, columns.names())));
  }

  /** Texts to predict may be typed one by one, so only the first can be waited for. */
  private List<Line> sample() {
    return lines.peek(labelled ? SAMPLE : 1).stream().filter(line -> !line.isBlank()).toList();
  }

  private Optional<String> markedFormat(List<Line> sample) {
    if (lines.extension().equals("arff") || declaresRelation(sample)) {
      return Optional.of("arff");
    }
    if (Brackets.isNamedFor(lines) || (!sample.isEmpty() && startsTrees(sample.get(0)))) {
      return Optional.of("brackets");
    }
    return sample.stream().flatMap(FirstWords::words).anyMatch(ClassifyReader::isLabel)
        ? Optional.of("fasttext")
        : Optional.empty();
  }

  /** A tweet may start with any name, so an attribute must follow. */
  private static boolean declaresRelation(List<Line> sample) {
    return sample.stream()
        .map(Line::text)
        .filter(text -> !text.startsWith("%"))
        .limit(2)
        .collect(Collectors.joining("\n"))
        .matches("(?i)@relation\\s.*\n@attribute\\s.*");
  }

  /** In a file that is named for a class, a comma in every line is only punctuation. */
  private boolean isTable(Table table) {
    return table.evidence() == Table.Evidence.CLEAR
        || (table.evidence() == Table.Evidence.REGULAR
            && ClassNames.usualIn(lines.name()).isEmpty()
            && ClassifyColumns.hasCategories(table));
  }

  private Stream<Document> plainLines(FirstWords first) {
    boolean named = ClassNames.usualIn(lines.name()).isPresent();
    if (named && !first.arePlainlyLabels()) {
      return ofNamedClass("lines");
    }
    Optional<String> objection = first.objection();
    if (objection.isPresent()) {
      throw BadInputException.in(
          lines.name(),
          "found no labels: it is not a table, and " + objection.get(),
          "put a label before each text, name a folder with a file for each class or with a file of labels, or give --format as "
              + FORMATS);
    }
    return announce("label-first");
  }

  private Stream<Document> ofNamedClass(String format) {
    String label = ClassNames.usualIn(lines.name()).orElseThrow(() -> withoutLabels(format));
    log.info("{}: a text in each line, and the label '{}' from its name", lines.name(), label);
    return documents.eachLine(lines, label);
  }

  private BadInputException withoutLabels(String format) {
    return BadInputException.in(
            lines.name(),
            "the format '" + format + "' has no labels",
            "use it to predict, or for a folder whose folders or files are named for their classes")
        .as(BadInputException.Kind.USAGE);
  }

  /** Trees to predict that come one to a line are read as any other lines, empty ones included. */
  private boolean startsTrees(Line first) {
    return Brackets.opensTree(first)
        || (labelled && Brackets.parse(first.text(), first).isPresent());
  }

  private Stream<Document> announce(String format) {
    log.atLevel(labelled ? Level.INFO : Level.DEBUG).log("{}: reading as {}", lines.name(), format);
    return readAs(format);
  }

  private Table delimited(String delimiters) {
    return sampled(lookahead -> Table.delimited(lines, lookahead, delimiters, columns.names()));
  }

  private Table json() {
    return sampled(lookahead -> Table.json(lines, lookahead));
  }

  /** Looks past the first line of texts to predict only if that line leaves their column open. */
  private Table sampled(IntFunction<Table> withLookahead) {
    if (!labelled) {
      Table table = withLookahead.apply(1);
      if (columns.namesText(table)) {
        return table;
      }
    }
    return withLookahead.apply(SAMPLE);
  }

  private Stream<Document> table(Table table) {
    if (table.sample().isEmpty() && !columns.namesText(table)) {
      return columns.refuseRows(table);
    }
    int text = columns.text(table);
    if (!labelled) {
      log.atLevel(columns.namesText(table) ? Level.DEBUG : Level.INFO)
          .log("{}: texts from column {}", lines.name(), table.describe(text));
      Stream<Document> texts =
          WantedRows.of(table, Map.of("text-column", text), columns.areChosen())
              .map(row -> documents.of(row.line(), TextCells.text(table, row, text), ""));
      return table.columns().size() > 1 ? TextFaults.watching(texts, lines.name()) : texts;
    }
    int label = columns.label(table, text);
    log.info(
        "{}: texts from column {}, labels from column {}",
        lines.name(),
        table.describe(text),
        table.describe(label));
    return WantedRows.of(
            table, Map.of("text-column", text, "label-column", label), columns.areChosen())
        .map(row -> documents.of(row.line(), TextCells.text(table, row, text), row.get(label)));
  }

  private Stream<Line> eachLine() {
    return lines.stream().filter(line -> !labelled || !line.isBlank());
  }

  private Document fastText(Line line) {
    List<String> words = FirstWords.words(line).limit(Limit.TOKENS.value() + 1).toList();
    Limit.TOKENS.check(words.size(), line);
    List<String> labels = words.stream().filter(ClassifyReader::isLabel).distinct().toList();
    if (labelled && labels.size() != 1) {
      throw line.error(
          "the line has " + labels.size() + " labels",
          "give it exactly one " + LABEL_PREFIX + "NAME, or use --task multi-label");
    }
    String text = words.stream().filter(word -> !isLabel(word)).collect(Collectors.joining(" "));
    return documents.of(line, text, labelled ? labels.get(0).substring(LABEL_PREFIX.length()) : "");
  }

  private Document labelFirst(Line line) {
    String label = FirstWords.of(line);
    return documents.of(
        line, line.text().substring(line.text().indexOf(label) + label.length()), label);
  }

  private static boolean isLabel(String word) {
    return word.startsWith(LABEL_PREFIX);
  }

  private Document rootLabelled(Sentence sentence) {
    Tree tree = sentence.trees().get(0);
    return documents.of(sentence, tree.labels().get(tree.root()), sentence.origin());
  }
}
