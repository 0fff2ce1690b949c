package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.internal.conll.ConllLines;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads CoNLL-U and CoNLL-X, and plain tokenised text as if it were CoNLL-U with only forms. */
public final class ConllReader {
  static final String TEXT = "text";
  private static final List<String> FORMATS = List.of("conllu", "conllx", TEXT);
  private static final Set<String> EXTENSIONS = Set.of("conllu", "conllx", "conll");
  private static final String DECLARATION = "# global.columns";
  private static final String COLUMNS = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC";
  private static final Pattern RANGE_OR_EMPTY_NODE = Pattern.compile("\\d+[-.]\\d+");

  /** Spaces for tabs count too, since such a line is better refused than read as prose. */
  private static final Pattern WORD_LINE = Pattern.compile("\\s*\\d+([-.]\\d+)?( *\t|.* _ )");

  /** Eight cells or more, or a spreadsheet's row with an empty value. */
  private static final Pattern ROW = Pattern.compile("([^\t]*\t){7}|\\d+[,;].*[,;]_[,;]");

  private final Lines lines;

  private ConllReader(Lines lines) {
    this.lines = lines;
  }

  /**
   * Reads lazily. Plain text cannot be labelled. Comments that no word follows become a sentence
   * without words, if they are to be written out again, and are skipped otherwise.
   */
  public static Stream<ConllSentence> read(Source source, Task.Purpose purpose) {
    boolean labelled = purpose == Task.Purpose.LABELLED;
    String format = statedFormat(source, FORMATS, labelled);
    return Lines.read(
        source,
        lines -> {
          lines.internal().keepNormalForm();
          ConllReader reader = new ConllReader(lines);
          if (!labelled && (format.isEmpty() ? reader.looksPlain() : format.equals(TEXT))) {
            return lines.stream()
                .map(line -> ConllSentence.ofText(format.isEmpty() ? requireProse(line) : line));
          }
          return treebank(lines).filter(sentence -> !labelled || sentence.size() > 0);
        });
  }

  /** The format that the user gave, or "". */
  static String statedFormat(Source source, List<String> formats, boolean labelled) {
    String format = source.format().orElse("");
    if (!format.isEmpty() && !formats.contains(format)) {
      throw BadInputException.in(
          source.name(),
          "this task has no format '" + format + "'",
          "give one of " + String.join(", ", formats));
    }
    if (labelled && format.equals(TEXT)) {
      throw BadInputException.in(
          source.name(), "plain text has no answers to learn or score", "give a CoNLL file");
    }
    return format;
  }

  static Stream<ConllSentence> treebank(Lines lines) {
    return Lines.until(new ConllReader(lines)::next);
  }

  /** Judges by the file's ending, or else by the first line that could not be a comment. */
  private boolean looksPlain() {
    return !EXTENSIONS.contains(lines.extension())
        && ConllLines.firstContent(lines.internal())
            .filter(line -> WORD_LINE.matcher(line).lookingAt())
            .isEmpty();
  }

  /** A title or a damaged first line must not turn a whole treebank into sentences. */
  private static Line requireProse(Line line) {
    if (!line.isBlank() && ROW.matcher(line.text()).lookingAt()) {
      throw line.error(
          "the line has columns, but the file does not start as CoNLL does",
          "start with a comment or with word 1 and a tab, or give --format text");
    }
    return line;
  }

  private @Nullable ConllSentence next() {
    ConllSentence.Builder sentence = new ConllSentence.Builder();
    for (Line line = lines.nextNonBlank(); line != null && !line.isBlank(); line = lines.next()) {
      boolean comment = ConllLines.isComment(line.text());
      if (comment) {
        requireUsualColumns(line);
      }
      sentence.add(line, !comment && isWord(line, sentence.words() + 1));
    }
    return sentence.build(ConllSentence.Format.TREEBANK);
  }

  /** CoNLL-U Plus may put anything in any column, and says so in a comment. */
  private static void requireUsualColumns(Line comment) {
    String text = comment.text();
    if (text.startsWith(DECLARATION) && !text.strip().endsWith(COLUMNS)) {
      throw comment.error("the file has columns of its own", "convert it to " + COLUMNS);
    }
  }

  /** Checks a line of columns, which is a word, a multiword range or an empty node. */
  private static boolean isWord(Line line, int expected) {
    String[] cells = line.text().stripTrailing().split("\t", -1);
    // CoNLL-X files often leave off the last two.
    if (cells.length != 10 && cells.length != 8) {
      throw line.error(
          cells.length + (cells.length == 1 ? " column" : " columns") + " in place of 10",
          "give " + COLUMNS + ", with tabs between them and _ for no value");
    }
    String id = cells[0].strip();
    if (id.equals(Integer.toString(expected))) {
      return true;
    }
    if (RANGE_OR_EMPTY_NODE.matcher(id).matches()) {
      return false;
    }
    throw line.error(
        "the ID is '" + id + "' where word " + expected + " should come",
        "number each sentence's words from 1, and end it with a blank line");
  }
}
