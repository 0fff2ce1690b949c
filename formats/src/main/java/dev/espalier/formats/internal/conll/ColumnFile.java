package dev.espalier.formats.internal.conll;

import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gathers the sentences of a file with a word on each line. CSV's rows are given with tabs. */
public final class ColumnFile {
  private static final Logger log = LoggerFactory.getLogger(ColumnFile.class);
  private static final int MOST_STRAY_ROWS = 10;

  private final LineReader lines;
  private final ColumnLayout layout;
  private final SentenceIds ids;
  private final boolean blanksMayStray;
  private final boolean numbered;
  private final boolean wordRows;

  /** The first row of the sentence that is being read. */
  private List<String> first = List.of();

  private int width;
  private long widthLine;
  private long skipped;
  private long firstSkipped;

  /**
   * Infers the layout from a sample of lines that are still unread.
   *
   * @param csv whether the user, or the file's name, says that it is CSV
   * @param chosen names by which the user has asked for columns
   */
  public ColumnFile(
      LineReader lines, List<TextLine> sample, boolean csv, Collection<String> chosen) {
    this.lines = lines;
    layout = ColumnLayout.of(sample, csv, chosen);
    List<List<String>> rows = layout.rows(sample);
    ids = SentenceIds.of(layout.names(), layout.isTreebank() ? List.of() : rows);
    blanksMayStray = !layout.isTreebank() && ids.outrankBlankRows(layout.names(), rows);
    numbered =
        layout.width() > 2
            && rows.stream().allMatch(row -> row.isEmpty() || row.get(0).matches("[-.\\d]+"));
    long phrases = rows.stream().filter(row -> String.join("", row).contains(" ")).count();
    wordRows = layout.headerLine() > 0 || (isTable() && phrases * 2 < rows.size());
    if (layout.headerLine() > 0) {
      width = layout.width();
      widthLine = layout.headerLine();
    }
  }

  /** Of the columns, or none. */
  public List<String> names() {
    return layout.names();
  }

  /** Whether it is surely a table of words, and not prose with commas. */
  public boolean hasWordRows() {
    return wordRows;
  }

  private boolean isTable() {
    return layout.separator() != Separator.SPACE;
  }

  /** Gives each line of the next sentence, and whether it is a word's. At the end it gives none. */
  public void next(BiConsumer<TextLine, Boolean> sentence) {
    first = List.of();
    boolean begun = false;
    for (TextLine line = lines.next(); line != null; line = lines.next()) {
      List<String> cells = layout.cells(line.text());
      boolean isBreak = cells.isEmpty() || isHeading(line, cells);
      if (isBreak && begun && !(cells.isEmpty() && goesOn())) {
        return;
      }
      if (!isBreak && !take(line, cells, sentence)) {
        lines.unread(List.of(line));
        return;
      }
      begun |= !isBreak;
    }
    reportSkipped();
  }

  /** Whether the next row has the ids of this sentence. It waits for none that has yet to come. */
  private boolean goesOn() {
    return blanksMayStray
        && !first.isEmpty()
        && lines.peek(0, MOST_STRAY_ROWS).stream()
            .map(line -> layout.cells(line.text()))
            .filter(cells -> !cells.isEmpty())
            .limit(1)
            .anyMatch(cells -> cells.size() == width && !ids.part(first, ids.filled(cells, first)));
  }

  /** Files that were joined end to end repeat their header. */
  private boolean isHeading(TextLine line, List<String> cells) {
    if (line.number() < layout.headerLine() && !line.text().startsWith("sep=")) {
      skip(line);
    }
    return line.number() <= layout.headerLine() || cells.equals(layout.names());
  }

  /** Returns false if the line belongs to the next sentence. */
  private boolean take(TextLine line, List<String> cells, BiConsumer<TextLine, Boolean> sentence) {
    String text = line.text();
    boolean worded = !first.isEmpty();
    boolean document = ConllLines.startsDocument(text) || (isTable() && startsDocument(cells));
    boolean markup = ConllLines.isMarkup(text) && (layout.width() > 1 || ConllLines.isBound(text));
    if (worded && (document || (markup && ConllLines.isBound(text)))) {
      return false;
    }
    if (markup || (!worded && ConllLines.isRow(text) && isComment(text, cells))) {
      skip(line);
    } else if (!document && (worded || ConllLines.isRow(text)) && !isRange(cells)) {
      return takeWord(line, cells, sentence);
    }
    sentence.accept(line, false);
    return true;
  }

  private boolean takeWord(
      TextLine line, List<String> cells, BiConsumer<TextLine, Boolean> sentence) {
    requireWidth(line, cells.size());
    List<String> row = first.isEmpty() ? cells : ids.filled(cells, first);
    if (first.isEmpty()) {
      first = row;
    } else if (ids.part(first, row)) {
      return false;
    }
    sentence.accept(isTable() ? withTabs(line, row) : line, true);
    return true;
  }

  private static boolean startsDocument(List<String> cells) {
    return cells.stream().anyMatch(ConllLines::startsDocument);
  }

  /** The sign is a word too, but not in a line of another width, or where a number should be. */
  private boolean isComment(String line, List<String> cells) {
    return ConllLines.mayBeComment(line)
        && layout.width() > 1
        && (numbered || cells.size() != layout.width());
  }

  private boolean isRange(List<String> cells) {
    int id = layout.isTreebank() ? layout.names().indexOf("ID") : -1;
    return id >= 0 && id < cells.size() && ConllLines.isRangeOrEmptyNode(cells.get(id));
  }

  private static TextLine withTabs(TextLine line, List<String> cells) {
    return new TextLine(
        line.file(),
        line.number(),
        cells.stream()
            .map(cell -> cell.isEmpty() ? "_" : cell.replace('\t', ' '))
            .collect(Collectors.joining("\t")));
  }

  private void requireWidth(TextLine row, int cells) {
    if (layout.isTreebank()) {
      ConllLines.requireColumns(row, cells, layout.names());
    } else if (width == 0) {
      width = cells;
      widthLine = row.number();
    } else if (cells != width) {
      throw row.error(
          ConllLines.columns(cells) + ", but line " + widthLine + " has " + width,
          isTable()
              ? "give each row the same columns, with quotes around a word that has the delimiter"
              : "give each word a line with the same columns, with tabs or spaces between them and _ for no value");
    }
  }

  private void skip(TextLine line) {
    firstSkipped = skipped++ == 0 ? line.number() : firstSkipped;
  }

  private void reportSkipped() {
    if (skipped > 0) {
      log.warn(
          "{}:{}: this line and {} more are markup, titles or comments, and are not read as words",
          lines.name(),
          firstSkipped,
          skipped - 1);
      skipped = 0;
    }
  }
}
