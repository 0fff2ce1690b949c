package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.internal.conll.ColumnFile;
import dev.espalier.formats.internal.conll.ConllCells;
import dev.espalier.formats.internal.conll.ConllLines;
import dev.espalier.formats.internal.conll.ConllSniffer;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.table.JsonObjects;
import dev.espalier.formats.internal.tagged.InlineTags;
import dev.espalier.formats.internal.tagged.SentenceFields;
import dev.espalier.formats.internal.tagged.SentenceRecords;
import dev.espalier.formats.internal.tagged.TagFilePairs;
import dev.espalier.formats.internal.tagged.TaggedText;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads tagged text: the columns of the CoNLL shared tasks, with a word on each line and a blank
 * line after each sentence; tables; JSON Lines; lines of word/TAG; and a file of sentences beside
 * one of their tags. It also takes whatever {@link ConllReader} does.
 */
public final class ColumnReader {
  private static final Logger log = LoggerFactory.getLogger(ColumnReader.class);
  private static final String COLUMNS = "columns";
  private static final String CSV = "csv";
  private static final List<String> FORMATS =
      List.of(COLUMNS, "conllu", "conllx", ConllReader.TEXT, CSV, ConllReader.JSONL);
  private static final int SAMPLE = 1000;

  private final boolean labelled;
  private final String stated;
  private final String wordColumn;
  private final String tagColumn;

  private ColumnReader(boolean labelled, String stated, String wordColumn, String tagColumn) {
    this.labelled = labelled;
    this.stated = stated;
    this.wordColumn = wordColumn;
    this.tagColumn = tagColumn;
  }

  /**
   * Reads lazily. Lines that belong to no sentence, such as the start of a document, become a
   * sentence without words if they are to be written out again, and are skipped otherwise. Typed
   * text is one sentence.
   */
  public static Stream<ConllSentence> read(Source source, Task.Purpose purpose) {
    return read(source, purpose, "", "");
  }

  /**
   * The same, given the name or number of the words' column and of the tags', or "" to infer one.
   * Of a record that holds a whole sentence, only those two are kept.
   */
  public static Stream<ConllSentence> read(
      Source source, Task.Purpose purpose, String wordColumn, String tagColumn) {
    boolean labelled = purpose == Task.Purpose.LABELLED;
    String stated = ConllReader.statedFormat(source, FORMATS, labelled);
    Optional<Line> typed = ConllReader.typed(source, purpose);
    if (typed.isPresent()) {
      return typed.map(ConllReader::words).stream();
    }
    ColumnReader reader = new ColumnReader(labelled, stated, wordColumn, tagColumn);
    Stream<ConllSentence> sentences =
        source.files().isEmpty() || !stated.isEmpty()
            ? Lines.read(source, reader::read)
            : reader.read(TagFilePairs.among(source.files()));
    return sentences.filter(sentence -> !labelled || sentence.size() > 0);
  }

  private Stream<ConllSentence> read(TagFilePairs files) {
    if (labelled && !files.pairs().isEmpty() && !(wordColumn + tagColumn).isEmpty()) {
      log.warn("word-column and tag-column do not apply to a file of words and one of tags");
    }
    return Stream.concat(
        files.pairs().stream()
            .flatMap(
                pair ->
                    labelled
                        ? pair.read().map(ConllSentence::of)
                        : Lines.read(
                            pair.words(), lines -> lines.stream().map(ConllReader::words))),
        files.others().stream().flatMap(file -> Lines.read(file, this::read)));
  }

  private Stream<ConllSentence> read(Lines lines) {
    lines.internal().keepNormalForm();
    String format = stated.isEmpty() ? infer(lines) : stated;
    Optional<InlineTags> inline =
        stated.isEmpty() && !format.equals(ConllReader.JSONL)
            ? InlineTags.of(lines.internal().peek(labelled ? SAMPLE : 1, SAMPLE))
            : Optional.empty();
    if (inline.isPresent()) {
      log.info("{}: reading each word as {}", lines.name(), inline.get());
      return lines.internal().stream().map(inline.get()::read).map(ConllSentence::of);
    }
    log.debug("{}: reading as {}", lines.name(), format);
    return switch (format) {
      case COLUMNS, CSV -> rows(lines, format.equals(CSV));
      case ConllReader.JSONL ->
          SentenceRecords.json(lines.internal(), fields()).map(ConllSentence::of);
      case ConllReader.TEXT -> text(lines);
      default ->
          ConllSniffer.declaresColumns(lines.internal())
              ? rows(lines, false)
              : ConllReader.treebank(lines);
    };
  }

  private String infer(Lines lines) {
    if (JsonObjects.areAhead(lines.internal())) {
      return ConllReader.JSONL;
    }
    if (ConllSniffer.isTreebank(lines.internal())) {
      return "conllu";
    }
    if (lines.extension().equals(CSV)) {
      return CSV;
    }
    return labelled
            || ConllSniffer.startsWithHeader(lines.internal(), chosen())
            || ConllSniffer.hasColumns(lines.internal())
        ? COLUMNS
        : ConllReader.TEXT;
  }

  private Stream<ConllSentence> text(Lines lines) {
    return ConllReader.text(lines, stated.isEmpty())
        .map(line -> ConllReader.words(stated.isEmpty() ? requireProse(line) : line));
  }

  /** A title must not turn a whole file of columns into sentences. */
  private static Line requireProse(Line line) {
    if (!line.isBlank() && ConllCells.hasTabs(line.text())) {
      throw line.error(
          "the line has columns, but the file starts as plain text",
          "remove what stands above the columns, or give --format text");
    }
    return line;
  }

  /** Each row is a word, or else a whole sentence. */
  private Stream<ConllSentence> rows(Lines lines, boolean csv) {
    List<TextLine> sample =
        labelled ? lines.internal().peek(SAMPLE) : ConllLines.sample(lines.internal(), SAMPLE);
    refuseMarkup(sample);
    Optional<Stream<TaggedText>> whole =
        stated.equals(COLUMNS)
            ? Optional.empty()
            : SentenceRecords.table(lines.internal(), sample, fields());
    if (whole.isPresent()) {
      return whole.get().map(ConllSentence::of);
    }
    ColumnFile file = new ColumnFile(lines.internal(), sample, csv, chosen());
    boolean prose =
        csv
            && !labelled
            && stated.isEmpty()
            && !file.hasWordRows()
            && !ConllSniffer.hasColumns(lines.internal());
    return prose ? text(lines) : Lines.until(() -> next(file));
  }

  /** Cut at their spaces, the lines of JSON or XML may well have one width. */
  private static void refuseMarkup(List<TextLine> sample) {
    for (TextLine line : sample) {
      if (JsonLines.resembles(Line.of(line))) {
        throw line.error(
            "the line is JSON, but the file does not start as JSON", "remove what stands above it");
      }
    }
    List<TextLine> filled = sample.stream().filter(line -> !line.isBlank()).toList();
    if (filled.size() > 1
        && filled.stream().allMatch(line -> line.text().matches("\\s*<.*>\\s*"))) {
      throw BadInputException.at(
          filled.get(0).file(),
          filled.get(0).number(),
          "the file is XML or SGML",
          "give each word and its tag a line, and put a blank line after each sentence");
    }
  }

  private static @Nullable ConllSentence next(ColumnFile file) {
    ConllSentence.Builder sentence = new ConllSentence.Builder();
    file.next((line, isWord) -> sentence.add(Line.of(line), isWord));
    return sentence.ofColumns(file.names());
  }

  private SentenceFields fields() {
    return new SentenceFields(labelled, wordColumn, tagColumn);
  }

  private List<String> chosen() {
    return List.of(wordColumn, tagColumn);
  }
}
