package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.internal.conll.ConllCells;
import dev.espalier.formats.internal.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
    /** CoNLL-U or CoNLL-X. */
    TREEBANK,
    /** Any columns, whose meaning the file does not say. */
    COLUMNS,
    /** A line of words, held as a treebank's sentence that has nothing but forms. */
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

    /** Returns null if there were no lines. */
    @Nullable ConllSentence build(Format format) {
      return lines.isEmpty() ? null : new ConllSentence(lines, wordLines, format);
    }
  }

  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  private final List<Line> lines;
  private final int[] wordLines;
  private final Format format;
  private final List<List<String>> columns = new ArrayList<>();

  private ConllSentence(List<Line> lines, List<Integer> wordLines, Format format) {
    this.lines = List.copyOf(lines);
    this.wordLines = wordLines.stream().mapToInt(Integer::intValue).toArray();
    this.format = format;
    List<String[]> rows = wordLines.stream().map(i -> cells(lines.get(i).text())).toList();
    int width =
        format == Format.COLUMNS && size() > 0 ? rows.get(0).length : Column.values().length;
    for (int place : IntStream.range(0, width).toArray()) {
      columns.add(rows.stream().map(row -> value(row[place])).toList());
    }
  }

  /** A line of words with white space between them. A blank one gives a sentence of no lines. */
  static ConllSentence ofText(Line text) {
    if (text.isBlank()) {
      return new ConllSentence(List.of(), List.of(), Format.TEXT);
    }
    List<String> words = Tokenizer.WHITESPACE.split(text.text(), text);
    List<Line> lines = new ArrayList<>();
    lines.add(new Line(text.file(), text.number(), "# text = " + String.join(" ", words)));
    for (String word : words) {
      String row = lines.size() + "\t" + word + ("\t" + NONE).repeat(8);
      lines.add(new Line(text.file(), text.number(), row));
    }
    return new ConllSentence(lines, IntStream.range(1, lines.size()).boxed().toList(), Format.TEXT);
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
    String text = column(Column.HEAD).get(word);
    if (!NUMBER.matcher(text).matches() || Integer.parseInt(text) > size()) {
      throw line(word)
          .error(
              text.equals(NONE) ? "the word has no head" : "the head is '" + text + "'",
              "give a word's ID, from 1 to " + size() + ", or 0 for the root");
    }
    return Integer.parseInt(text) - 1;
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

  private void replace(String[] texts, int place, List<String> values) {
    for (int word = 0; word < size(); word++) {
      texts[wordLines[word]] = replace(texts[wordLines[word]], place, values.get(word));
    }
  }

  private String replace(String line, int place, String value) {
    if (format == Format.COLUMNS) {
      return ConllCells.replace(line, place, value);
    }
    String[] cells = cells(line);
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
