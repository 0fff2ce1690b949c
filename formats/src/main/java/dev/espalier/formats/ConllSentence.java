package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.conll.ColumnNames;
import dev.espalier.formats.internal.conll.ConllCells;
import dev.espalier.formats.internal.conll.TreebankLayout;
import dev.espalier.formats.internal.tagged.TaggedText;
import dev.espalier.formats.internal.text.Unicode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sentence of a CoNLL file. It keeps its lines as they were read, so that whatever is not
 * replaced can be written out unchanged: comments, multiword ranges and empty nodes too. In a
 * treebank, only lines with a whole number for their ID are words.
 */
public final class ConllSentence {
  /** What stands in a column that has no value. */
  public static final String NONE = "_";

  /** In the order of the file. CoNLL-X's coarse and fine tags are where UPOS and XPOS are. */
  public enum Column {
    ID,
    FORM,
    LEMMA,
    UPOS,
    XPOS,
    FEATS,
    HEAD,
    DEPREL;

    /** Its place on a line, from 0. */
    @SuppressWarnings("EnumOrdinal") // The format fixes the order.
    public int place() {
      return ordinal();
    }
  }

  /** What a sentence was read from. */
  public enum Format {
    /** CoNLL-U, CoNLL-X or their like, of which the columns up to DEPREL can be read. */
    TREEBANK,
    /** Any columns, with or without names. */
    COLUMNS,
    /** A line of words, held as a treebank's sentence that has only forms, and any tags as UPOS. */
    TEXT
  }

  /** Gathers the lines of one sentence, up to the limit on tokens. */
  static final class Builder {
    private final List<Line> lines = new ArrayList<>();
    private final List<Integer> wordLines = new ArrayList<>();

    void add(Line line, boolean isWord) {
      if (isWord) {
        wordLines.add(lines.size());
      }
      lines.add(line);
      Limit.TOKENS.check(lines.size(), line);
    }

    int words() {
      return wordLines.size();
    }

    /** Returns null if there were no lines. Takes the names of the columns, or none. */
    @Nullable ConllSentence ofColumns(List<String> names) {
      int width = words() == 0 ? USUAL.size() : ConllCells.of(firstWord().text()).size();
      return build(Format.COLUMNS, names, inOrder(names.isEmpty() ? width : names.size()));
    }

    /** Returns null if there were no lines. */
    @Nullable ConllSentence ofTreebank(TreebankLayout layout) {
      int[] places = words() == 0 ? inOrder(USUAL.size()) : layout.places(firstWord().internal());
      return build(Format.TREEBANK, USUAL, places);
    }

    private Line firstWord() {
      return lines.get(wordLines.get(0));
    }

    private @Nullable ConllSentence build(Format format, List<String> names, int[] places) {
      int[] words = wordLines.stream().mapToInt(Integer::intValue).toArray();
      return lines.isEmpty() ? null : new ConllSentence(lines, words, format, names, places, null);
    }
  }

  private static final List<String> USUAL = Stream.of(Column.values()).map(Column::name).toList();
  private static final Pattern BREAK = Pattern.compile("[\t\n\r]");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  private final List<Line> lines;
  private final int[] wordLines;
  private final Format format;
  private final List<String> names;

  /** Where on a line each column is, or -1 if the file lacks it. */
  private final int[] places;

  private final @Nullable Line text;
  private final List<List<String>> columns = new ArrayList<>();

  private ConllSentence(
      List<Line> lines,
      int[] wordLines,
      Format format,
      List<String> names,
      int[] places,
      @Nullable Line text) {
    this.lines = List.copyOf(lines);
    this.wordLines = wordLines;
    this.format = format;
    this.names = List.copyOf(names);
    this.places = places;
    this.text = text;
    List<String[]> rows =
        IntStream.of(wordLines).mapToObj(i -> cells(lines.get(i).text())).toList();
    for (int place : places) {
      columns.add(rows.stream().map(row -> place < 0 ? NONE : value(row[place])).toList());
    }
  }

  /** The words of a line of running text. A blank one gives a sentence of no lines. */
  public static ConllSentence ofText(Line text, Tokenizer tokenizer) {
    List<String> words = text.isBlank() ? List.of() : tokenizer.split(text.text(), text);
    return of(
        new TaggedText(words, Collections.nCopies(words.size(), NONE), text.internal(), true));
  }

  static ConllSentence of(TaggedText tagged) {
    Line origin = Line.of(tagged.origin());
    List<String> words = tagged.words().stream().map(ConllSentence::cell).toList();
    List<Line> lines = new ArrayList<>();
    if (!words.isEmpty()) {
      lines.add(new Line(origin.file(), origin.number(), "# text = " + String.join(" ", words)));
    }
    for (int word = 0; word < words.size(); word++) {
      String tag = cell(tagged.tags().get(word));
      String row = String.join("\t", "" + (word + 1), words.get(word), NONE, tag);
      lines.add(new Line(origin.file(), origin.number(), row + ("\t" + NONE).repeat(6)));
    }
    return new ConllSentence(
        lines,
        IntStream.rangeClosed(1, words.size()).toArray(),
        Format.TEXT,
        List.of(),
        inOrder(USUAL.size()),
        tagged.running() ? origin : null);
  }

  private static String cell(String value) {
    return value.isBlank() ? NONE : BREAK.matcher(value).replaceAll(" ");
  }

  private static int[] inOrder(int width) {
    return IntStream.range(0, width).toArray();
  }

  /** The running text that its words were cut from, unless they came one by one. */
  public Optional<Line> text() {
    return Optional.ofNullable(text);
  }

  /** What a treebank or a header calls each column; none if the file does not say. */
  public List<String> names() {
    return names;
  }

  /** The same lines, read as the columns of these {@link #names}. One that it lacks is empty. */
  public ConllSentence select(List<String> wanted) {
    int[] chosen =
        wanted.stream()
            .mapToInt(name -> ColumnNames.find(names, List.of(name)).orElse(-1))
            .map(column -> column < 0 ? -1 : places[column])
            .toArray();
    return new ConllSentence(lines, wordLines, format, wanted, chosen, text);
  }

  /** The number of words. */
  public int size() {
    return wordLines.length;
  }

  public Format format() {
    return format;
  }

  /** The number of columns that can be read. */
  public int width() {
    return columns.size();
  }

  /** Each word's value, without padding and in Unicode normal form C. */
  public List<String> column(Column column) {
    return column(column.place());
  }

  /** As {@link #column(Column)}, by its place from 0. */
  public List<String> column(int place) {
    return columns.get(place);
  }

  /** All its lines as they were read, with the comments, ranges and empty nodes. */
  public List<Line> lines() {
    return lines;
  }

  /** The line of a word, counted from 0, for a message about it. */
  public Line line(int word) {
    return lines.get(wordLines[word]);
  }

  /**
   * The word that each word depends on, from 0, or -1 for a root, of which CoNLL-X allows several.
   *
   * @throws BadInputException if a head is missing or is no word, or the heads form a cycle
   */
  public int[] heads() {
    int[] heads = IntStream.range(0, size()).map(this::head).toArray();
    // Each walk up stops at a word that an earlier one has marked, unless it meets its own mark.
    int[] walks = new int[size()];
    for (int start = 0; start < size(); start++) {
      int word = start;
      for (; word >= 0 && walks[word] == 0; word = heads[word]) {
        walks[word] = start + 1;
      }
      if (word >= 0 && walks[word] == start + 1) {
        throw line(word)
            .error("word " + (word + 1) + " is its own ancestor", "mend the cycle in the heads");
      }
    }
    return heads;
  }

  private int head(int word) {
    String head = column(Column.HEAD).get(word);
    if (!NUMBER.matcher(head).matches() || Integer.parseInt(head) > size()) {
      throw line(word)
          .error(
              head.equals(NONE) ? "the word has no head" : "the head is '" + head + "'",
              "give a word's ID, from 1 to " + size() + ", or 0 for the root");
    }
    return Integer.parseInt(head) - 1;
  }

  /** The sentence with new values in some columns. Every line ends with a line feed. */
  public String write(Map<Column, List<String>> replacements) {
    String[] texts = lines.stream().map(Line::text).toArray(String[]::new);
    replacements.forEach((column, values) -> replace(texts, column.place(), values));
    return joined(texts);
  }

  /** As {@link #write(Map)}, for one column. Any place past the last adds a column at the end. */
  public String write(int place, List<String> values) {
    String[] texts = lines.stream().map(Line::text).toArray(String[]::new);
    replace(texts, place, values);
    return joined(texts);
  }

  private static String joined(String[] texts) {
    return texts.length == 0 ? "" : String.join("\n", texts) + "\n";
  }

  private void replace(String[] texts, int column, List<String> values) {
    int place = column < width() ? places[column] : column;
    for (int word = 0; word < size(); word++) {
      texts[wordLines[word]] = replace(texts[wordLines[word]], place, values.get(word));
    }
  }

  private String replace(String line, int place, String value) {
    if (format == Format.COLUMNS) {
      return ConllCells.replace(line, place < 0 ? Integer.MAX_VALUE : place, value);
    }
    String[] cells = cells(line);
    if (place < 0 || place >= cells.length) {
      return line + "\t" + value;
    }
    cells[place] = value;
    return String.join("\t", cells);
  }

  private String[] cells(String line) {
    return format == Format.COLUMNS
        ? ConllCells.of(line).toArray(String[]::new)
        : line.split("\t", -1);
  }

  /** Most values recur, so a corpus takes far less memory if it holds each once. */
  private static String value(String cell) {
    return cell.isBlank() ? NONE : Unicode.normalize(cell.strip()).intern();
  }
}
