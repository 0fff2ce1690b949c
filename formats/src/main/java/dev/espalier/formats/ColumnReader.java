package dev.espalier.formats;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.internal.conll.ConllCells;
import dev.espalier.formats.internal.conll.ConllLines;
import dev.espalier.formats.internal.conll.ConllSniffer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the columns of the CoNLL shared tasks: a word on each line, and a blank line after each
 * sentence. It also takes whatever {@link ConllReader} does.
 */
public final class ColumnReader {
  private static final Logger log = LoggerFactory.getLogger(ColumnReader.class);
  private static final String COLUMNS = "columns";
  private static final List<String> FORMATS =
      List.of(COLUMNS, "conllu", "conllx", ConllReader.TEXT);

  private final Lines lines;
  private int width;
  private long firstRow;

  private ColumnReader(Lines lines) {
    this.lines = lines;
  }

  /**
   * Reads lazily. Lines that belong to no sentence, such as the start of a document, become a
   * sentence without words if they are to be written out again, and are skipped otherwise.
   */
  public static Stream<ConllSentence> read(Source source, Task.Purpose purpose) {
    boolean labelled = purpose == Task.Purpose.LABELLED;
    String stated = ConllReader.statedFormat(source, FORMATS, labelled);
    return Lines.read(
        source,
        lines -> {
          lines.internal().keepNormalForm();
          return read(lines, stated.isEmpty() ? infer(lines, labelled) : stated, stated.isEmpty())
              .filter(sentence -> !labelled || sentence.size() > 0);
        });
  }

  private static Stream<ConllSentence> read(Lines lines, String format, boolean inferred) {
    return switch (format) {
      case COLUMNS -> Lines.until(new ColumnReader(lines)::next);
      case ConllReader.TEXT ->
          lines.stream().map(line -> ConllSentence.ofText(inferred ? requireProse(line) : line));
      default -> ConllReader.treebank(lines);
    };
  }

  private static String infer(Lines lines, boolean labelled) {
    if (ConllSniffer.isTreebank(lines.internal())) {
      return "conllu";
    }
    if (labelled) {
      return COLUMNS;
    }
    String format = ConllSniffer.hasColumns(lines.internal()) ? COLUMNS : ConllReader.TEXT;
    log.info("{}: reading as {}", lines.name(), format);
    return format;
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

  private @Nullable ConllSentence next() {
    ConllSentence.Builder sentence = new ConllSentence.Builder();
    for (Line line = lines.nextNonBlank(); line != null && !line.isBlank(); line = lines.next()) {
      boolean begun = sentence.words() > 0;
      if (begun && ConllLines.startsDocument(line.text())) {
        lines.internal().unread(List.of(line.internal()));
        break;
      }
      boolean isWord = begun || ConllLines.isRow(line.text());
      if (isWord) {
        requireWidth(line);
      }
      sentence.add(line, isWord);
    }
    return sentence.build(ConllSentence.Format.COLUMNS);
  }

  private void requireWidth(Line row) {
    int cells = ConllCells.of(row.text()).size();
    if (width == 0) {
      width = cells;
      firstRow = row.number();
    } else if (cells != width) {
      throw row.error(
          cells
              + (cells == 1 ? " column" : " columns")
              + ", but line "
              + firstRow
              + " has "
              + width,
          "give each word a line with the same columns, with tabs or spaces between them and _ for no value");
    }
  }
}
