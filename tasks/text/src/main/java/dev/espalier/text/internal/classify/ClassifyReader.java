package dev.espalier.text.internal.classify;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.JsonLines;
import dev.espalier.formats.Limit;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Table;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.documents.Document;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out which of the formats of {@code classify} a source has, and reads it. */
final class ClassifyReader {
  private static final Logger log = LoggerFactory.getLogger(ClassifyReader.class);
  private static final String FORMATS = "csv, tsv, jsonl, fasttext, label-first, brackets or lines";
  private static final String LABEL_PREFIX = "__label__";
  private static final int SAMPLE = 1000;
  private static final Pattern WORD = Pattern.compile("[^\\p{javaWhitespace}\\p{Z}]+");

  private final Lines lines;
  private final ClassifyOptions options;
  private final boolean labelled;
  private final ClassifyColumns columns;

  ClassifyReader(Lines lines, ClassifyOptions options, Task.Purpose purpose) {
    this.lines = lines;
    this.options = options;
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
      case "fasttext" -> eachLine().map(this::fastText);
      case "label-first" -> eachLine().map(this::labelFirst);
      case "brackets" -> Brackets.read(lines).map(this::rootLabelled);
      case "lines" -> {
        if (labelled) {
          throw BadInputException.in(
              lines.name(), "the format 'lines' has no labels", "use it only to predict");
        }
        yield eachLine().map(line -> document(line, line.text(), ""));
      }
      case "idx" ->
          throw BadInputException.in(
              lines.name(), "it does not start as an IDX file does", "name one, plain or gzip");
      default ->
          throw BadInputException.in(
              lines.name(), "classify has no format '" + format + "'", "choose " + FORMATS);
    };
  }

  private Stream<Document> infer() {
    if (Set.of("jsonl", "ndjson", "json").contains(lines.extension())) {
      return readAs("jsonl");
    }
    // Texts to predict may be typed one by one, so only the first can be waited for.
    List<Line> sample =
        lines.peek(labelled ? SAMPLE : 1).stream().filter(line -> !line.isBlank()).toList();
    if (!sample.isEmpty() && JsonLines.resembles(sample.get(0))) {
      return readAs("jsonl");
    }
    if (Set.of("csv", "tsv").contains(lines.extension())) {
      return readAs("csv");
    }
    if (Brackets.isNamedFor(lines) || (!sample.isEmpty() && startsTrees(sample.get(0)))) {
      return announce("brackets");
    }
    if (sample.stream().anyMatch(line -> words(line).anyMatch(ClassifyReader::isLabel))) {
      return announce("fasttext");
    }
    Table table = Table.delimited(lines, labelled ? SAMPLE : 1, Table.DELIMITERS, columns.names());
    if (!labelled) {
      return columns.namesText(table) && table.columns().size() > 1
          ? table(table)
          : readAs("lines");
    }
    if (table.evidence() == Table.Evidence.CLEAR
        || (table.evidence() == Table.Evidence.REGULAR && ClassifyColumns.hasCategories(table))) {
      return table(table);
    }
    if (!startWithLabels(sample)) {
      throw BadInputException.in(
          lines.name(),
          "found no labels: it is not a table, and its lines start with too many different words",
          "put a label before each text, or give --format as " + FORMATS);
    }
    return announce("label-first");
  }

  /** Trees to predict that come one to a line are read as any other lines, empty ones included. */
  private boolean startsTrees(Line first) {
    return Brackets.opensTree(first)
        || (labelled && Brackets.parse(first.text(), first).isPresent());
  }

  private Stream<Document> announce(String format) {
    log.info("{}: reading as {}", lines.name(), format);
    return readAs(format);
  }

  /** Labels recur, whereas many lines of prose start with a word that no other does. */
  private static boolean startWithLabels(List<Line> sample) {
    Map<String, Long> counts = Vocabulary.count(sample.stream().map(ClassifyReader::firstWord));
    long unique =
        counts.entrySet().stream()
            .filter(entry -> entry.getValue() == 1 && !entry.getKey().matches("-?\\d+|\\w+:\\w+"))
            .count();
    return sample.size() < ClassifyColumns.SMALL_SAMPLE || unique * 10 <= sample.size();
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
      log.info("{}: texts from column {}", lines.name(), table.describe(text));
      return table.rows().map(row -> document(row.line(), row.get(text), ""));
    }
    int label = columns.label(table, text);
    log.info(
        "{}: texts from column {}, labels from column {}",
        lines.name(),
        table.describe(text),
        table.describe(label));
    return table.rows().map(row -> document(row.line(), row.get(text), row.get(label)));
  }

  private Stream<Line> eachLine() {
    return lines.stream().filter(line -> !labelled || !line.isBlank());
  }

  private Document fastText(Line line) {
    List<String> words = words(line).limit(Limit.TOKENS.value() + 1).toList();
    Limit.TOKENS.check(words.size(), line);
    List<String> labels = words.stream().filter(ClassifyReader::isLabel).distinct().toList();
    if (labelled && labels.size() != 1) {
      throw line.error(
          "the line has " + labels.size() + " labels",
          "give it exactly one " + LABEL_PREFIX + "NAME");
    }
    String text = words.stream().filter(word -> !isLabel(word)).collect(Collectors.joining(" "));
    return document(line, text, labelled ? labels.get(0).substring(LABEL_PREFIX.length()) : "");
  }

  private Document labelFirst(Line line) {
    String label = firstWord(line);
    return document(
        line, line.text().substring(line.text().indexOf(label) + label.length()), label);
  }

  private static String firstWord(Line line) {
    return words(line).findFirst().orElse("");
  }

  private static Stream<String> words(Line line) {
    return WORD.matcher(line.text()).results().map(MatchResult::group);
  }

  private static boolean isLabel(String word) {
    return word.startsWith(LABEL_PREFIX);
  }

  private Document document(Line line, String text, String label) {
    return document(options.text().read(text, line), label);
  }

  private Document rootLabelled(Sentence sentence) {
    Tree tree = sentence.trees().get(0);
    return document(sentence, tree.labels().get(tree.root()));
  }

  private Document document(Sentence text, String fullLabel) {
    int colon = options.coarseLabels() ? fullLabel.indexOf(':') : -1;
    String label = colon < 0 ? fullLabel : fullLabel.substring(0, colon);
    return labelled
        ? Document.labelled(List.of(text), label, text.origin())
        : new Document(List.of(text), "");
  }
}
