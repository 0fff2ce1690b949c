package dev.espalier.text.internal.pair;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.JsonLines;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Omissions;
import dev.espalier.formats.Row;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.MarkupFiles;
import dev.espalier.toolkit.internal.documents.TextCells;
import dev.espalier.toolkit.internal.documents.WantedRows;
import dev.espalier.toolkit.internal.folders.AlignedFiles;
import dev.espalier.toolkit.internal.folders.FolderFile;
import dev.espalier.toolkit.internal.heads.ScoreHead;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Reads pairs of texts from a table, or from a folder of parsed sentences. */
final class PairReader {
  private static final Logger log = LoggerFactory.getLogger(PairReader.class);
  private static final int SAMPLE = 1000;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand )?totals?|sum|average|mean)( :)?");
  private static final List<Pattern> SIDES =
      List.of(
          AlignedFiles.role(
              "premises?|questions?|left|first|a|(s|sent|sentences?|text|q|question)_?1"),
          AlignedFiles.role(
              "hypothes[ie]s|answers?|right|second|b|(s|sent|sentences?|text|q|question)_?2"));

  private final PairOptions options;
  private final boolean labelled;
  private final PairColumns columns;

  PairReader(PairOptions options, Task.Purpose purpose) {
    this.options = options;
    labelled = purpose == Task.Purpose.LABELLED;
    columns = new PairColumns(options, labelled);
  }

  Stream<Document> read(Source source) {
    if (source.typed().isPresent() && !labelled && source.format().isEmpty()) {
      Line input = new Line(source.name(), 1, Unicode.normalize(source.typed().get()));
      return Stream.of(unanswered(TypedPair.of(input, columns), input));
    }
    if (ParsedFolder.holdsPairs(source)) {
      String answers = options.target() == PairOptions.Target.SCORE ? "sim.txt" : "label.txt";
      return ParsedFolder.read(source, Optional.of(answers).filter(unused -> labelled), this::pair);
    }
    return source.files().isEmpty() ? readFile(source) : readFolder(source);
  }

  private Stream<Document> readFile(Source file) {
    return Lines.read(file, lines -> pairs(table(lines, file.format())));
  }

  private Stream<Document> readFolder(Source folder) {
    List<FolderFile> files = FolderFile.of(folder);
    List<AlignedFiles> aligned = AlignedFiles.among(folder, files, SIDES);
    if (!aligned.isEmpty()) {
      return aligned.stream().flatMap(AlignedFiles::read).map(this::aligned);
    }
    List<FolderFile> answers = AlignedFiles.answersAmong(files);
    if (!answers.isEmpty()) {
      throw BadInputException.in(
          folder.name(),
          "cannot tell which two files of texts go with the answers in "
              + FolderFile.names(answers),
          "call them sentence1.txt and sentence2.txt, or name only the tables of pairs");
    }
    return files.stream().map(FolderFile::source).flatMap(this::readFile);
  }

  private Document aligned(List<Line> lines) {
    List<Sentence> texts =
        lines.stream().limit(2).map(line -> options.text().read(line.text(), line)).toList();
    return labelled ? pair(texts, lines.get(2)) : new Document(texts, "");
  }

  private Document unanswered(List<String> texts, Line line) {
    return new Document(texts.stream().map(text -> options.text().read(text, line)).toList(), "");
  }

  /** Pairs to predict may be typed one by one, so the first line decides if it can. */
  private Table table(Lines lines, Optional<String> format) {
    if (!labelled) {
      Table first = table(lines, format, 1);
      if (columns.needsNoSample(first) || holdsWholeInputs(first)) {
        return first;
      }
    }
    return table(lines, format, SAMPLE);
  }

  private Table table(Lines lines, Optional<String> format, int lookahead) {
    boolean named = lines.extension().equals("json") && Table.isJson(lines);
    List<Line> sample = lines.peek(lookahead).stream().filter(line -> !line.isBlank()).toList();
    boolean json = named || (!sample.isEmpty() && Table.isJson(lines));
    if (format.isEmpty() && !Set.of("csv", "tsv").contains(lines.extension())) {
      MarkupFiles.refuse(sample, "take the pairs out of it, into CSV or JSON");
    }
    boolean tabs =
        lookahead == 1 && lines.peek(1).stream().anyMatch(line -> line.text().contains("\t"));
    String name = format.orElse(json ? "jsonl" : tabs ? "tsv" : "csv");
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "csv" -> Table.delimited(lines, lookahead, Table.DELIMITERS, columns.names());
      case "tsv" -> Table.delimited(lines, lookahead, "\t", columns.names());
      case "jsonl" -> Table.json(lines, lookahead);
      default ->
          throw BadInputException.in(
                  lines.name(), "pair has no format '" + name + "'", "choose csv, tsv or jsonl")
              .as(BadInputException.Kind.USAGE);
    };
  }

  /** Whether it is JSON with nothing but a text, which then has both sides of its pair. */
  private boolean holdsWholeInputs(Table table) {
    return !labelled
        && table.columns().equals(List.of("text"))
        && table.sample().stream().limit(1).anyMatch(row -> JsonLines.resembles(row.line()));
  }

  private Stream<Document> pairs(Table table) {
    if (holdsWholeInputs(table)) {
      // A cell would have lost a tab at either end.
      return table
          .rows()
          .map(
              row ->
                  unanswered(
                      TypedPair.split(
                          JsonLines.strings(row.line(), "text"::equals).stream()
                              .findFirst()
                              .orElseGet(() -> row.get(0))),
                      row.line()));
    }
    if (table.sample().isEmpty() && !columns.needsNoSample(table)) {
      return PairColumns.refuseRows(table);
    }
    List<Integer> texts = columns.texts(table);
    Map<String, Integer> wanted =
        new HashMap<>(Map.of("first-column", texts.get(0), "second-column", texts.get(1)));
    String where = table.describe(texts.get(0)) + " and " + table.describe(texts.get(1));
    if (!labelled) {
      log.atLevel(
              columns.needsNoSample(table) || columns.named(table).isPresent()
                  ? Level.DEBUG
                  : Level.INFO)
          .log("{}: texts from columns {}", table.file(), where);
      return WantedRows.of(table, wanted, columns.areChosen())
          .map(row -> new Document(texts(table, row, texts), ""));
    }
    int label = columns.answer(table, texts);
    wanted.put("label-column", label);
    log.info(
        "{}: texts from columns {}, answers from column {}",
        table.file(),
        where,
        table.describe(label));
    // That is how SNLI and MultiNLI mark a pair on which their annotators did not agree.
    boolean gold = table.find(List.of("gold label")).equals(OptionalInt.of(label));
    return Omissions.without(
            WantedRows.of(table, wanted, columns.areChosen()),
            row -> gold && row.get(label).equals("-"),
            table.file(),
            "whose gold label is '-'")
        .map(
            row ->
                pair(
                    texts(table, row, texts),
                    new Line(table.file(), row.line().number(), row.get(label))));
  }

  private List<Sentence> texts(Table table, Row row, List<Integer> texts) {
    return texts.stream()
        .map(column -> options.text().read(TextCells.text(table, row, column), row.line()))
        .toList();
  }

  private Document pair(List<Sentence> texts, Line answer) {
    if (texts.stream().allMatch(text -> text.words().isEmpty())) {
      throw answer.error(
          "there is an answer but neither text", "remove it, if it is a total or a note");
    }
    if (texts.get(1).words().isEmpty()
        && TOTAL.matcher(String.join(" ", texts.get(0).words())).matches()) {
      throw answer.error("this seems to be a row of totals", "remove it, or give it a second text");
    }
    String label = answer.text().strip();
    return Document.labelled(
        texts,
        options.target() == PairOptions.Target.SCORE ? ScoreHead.checked(label, answer) : label,
        answer);
  }
}
