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
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.heads.ScoreHead;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads pairs of texts from a table, or from a folder of parsed sentences. */
final class PairReader {
  private static final Logger log = LoggerFactory.getLogger(PairReader.class);
  private static final int SAMPLE = 1000;

  private final PairOptions options;
  private final boolean labelled;
  private final PairColumns columns;

  PairReader(PairOptions options, Task.Purpose purpose) {
    this.options = options;
    labelled = purpose == Task.Purpose.LABELLED;
    columns = new PairColumns(options, labelled);
  }

  Stream<Document> read(Source source) {
    if (ParsedFolder.holdsPairs(source)) {
      String answers = options.target() == PairOptions.Target.SCORE ? "sim.txt" : "label.txt";
      return ParsedFolder.read(source, Optional.of(answers).filter(unused -> labelled), this::pair);
    }
    return Lines.read(source, lines -> pairs(table(lines, source.format())));
  }

  /** Pairs to predict may be typed one by one, so the first line decides if it can. */
  private Table table(Lines lines, Optional<String> format) {
    if (!labelled) {
      Table first = table(lines, format, 1);
      if (columns.needsNoSample(first)) {
        return first;
      }
    }
    return table(lines, format, SAMPLE);
  }

  private Table table(Lines lines, Optional<String> format, int lookahead) {
    boolean json =
        lines.peek(lookahead).stream()
            .filter(line -> !line.isBlank())
            .limit(1)
            .anyMatch(JsonLines::resembles);
    boolean tabs =
        lookahead == 1 && lines.peek(1).stream().anyMatch(line -> line.text().contains("\t"));
    String name = format.orElse(json ? "jsonl" : tabs ? "tsv" : "csv");
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "csv" -> Table.delimited(lines, lookahead, Table.DELIMITERS, columns.names());
      case "tsv" -> Table.delimited(lines, lookahead, "\t", columns.names());
      case "jsonl" -> Table.json(lines, lookahead);
      default ->
          throw BadInputException.in(
              lines.name(), "pair has no format '" + name + "'", "choose csv, tsv or jsonl");
    };
  }

  private Stream<Document> pairs(Table table) {
    if (table.sample().isEmpty() && !columns.needsNoSample(table)) {
      return PairColumns.refuseRows(table);
    }
    List<Integer> texts = columns.texts(table);
    String where = table.describe(texts.get(0)) + " and " + table.describe(texts.get(1));
    if (!labelled) {
      log.info("{}: texts from columns {}", table.file(), where);
      return table.rows().map(row -> new Document(texts(row, texts), ""));
    }
    int label = columns.answer(table, texts);
    log.info(
        "{}: texts from columns {}, answers from column {}",
        table.file(),
        where,
        table.describe(label));
    // That is how SNLI and MultiNLI mark a pair on which their annotators did not agree.
    boolean gold = table.find(List.of("gold label")).equals(OptionalInt.of(label));
    return Omissions.without(
            table.rows(),
            row -> gold && row.get(label).equals("-"),
            table.file(),
            "whose gold label is '-'")
        .map(
            row ->
                pair(
                    texts(row, texts),
                    new Line(table.file(), row.line().number(), row.get(label))));
  }

  private List<Sentence> texts(Row row, List<Integer> texts) {
    return texts.stream().map(column -> options.text().read(row.get(column), row.line())).toList();
  }

  private Document pair(List<Sentence> texts, Line answer) {
    if (texts.stream().allMatch(text -> text.words().isEmpty())) {
      throw answer.error(
          "there is an answer but neither text", "remove it, if it is a total or a note");
    }
    String label = answer.text().strip();
    return Document.labelled(
        texts,
        options.target() == PairOptions.Target.SCORE ? ScoreHead.checked(label, answer) : label,
        answer);
  }
}
