package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.internal.conll.ConllLines;
import dev.espalier.formats.internal.conll.ConllSniffer;
import dev.espalier.formats.internal.conll.TreebankLayout;
import dev.espalier.formats.internal.table.JsonObjects;
import dev.espalier.formats.internal.tagged.SentenceFields;
import dev.espalier.formats.internal.tagged.SentenceRecords;
import dev.espalier.formats.internal.tagged.TaggedText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads CoNLL-U, CoNLL-U Plus, CoNLL-X and CoNLL-2009. Tokenised text, plain or in JSON Lines, is
 * read as if it were CoNLL-U with only forms.
 */
public final class ConllReader {
  static final String TEXT = "text";
  static final String JSONL = "jsonl";

  private static final Logger log = LoggerFactory.getLogger(ConllReader.class);
  private static final String CONLL_2009 = "conll09";
  private static final List<String> FORMATS = List.of("conllu", "conllx", TEXT, CONLL_2009, JSONL);
  private static final Set<String> EXTENSIONS = Set.of("conllu", "conllx", "conll", CONLL_2009);

  /** Spaces for tabs count too, since such a line is better refused than read as prose. */
  private static final Pattern WORD_LINE = Pattern.compile("\\s*\\d+([-.]\\d+)?( *\t|.* _ )");

  /** Eight cells or more, or a spreadsheet's row with an empty value. */
  private static final Pattern ROW = Pattern.compile("([^\t]*\t){7}|\\d+[,;].*[,;]_[,;]");

  private final Lines lines;
  private @Nullable TreebankLayout layout;

  private ConllReader(Lines lines, @Nullable TreebankLayout layout) {
    this.lines = lines;
    this.layout = layout;
  }

  /**
   * Reads lazily. Plain text cannot be labelled. Comments that no word follows become a sentence
   * without words, if they are to be written out again, and are skipped otherwise. Typed text is
   * one sentence.
   */
  public static Stream<ConllSentence> read(Source source, Task.Purpose purpose) {
    boolean labelled = purpose == Task.Purpose.LABELLED;
    String stated = statedFormat(source, FORMATS, labelled);
    Optional<Line> typed = typed(source, purpose);
    if (typed.filter(line -> !ConllSniffer.isFirstWord(line.text())).isPresent()) {
      return typed.map(ConllReader::words).stream();
    }
    return Lines.read(
        source,
        lines -> {
          lines.internal().keepNormalForm();
          String format = stated.isEmpty() ? infer(lines, labelled) : stated;
          return read(lines, format, stated.isEmpty(), labelled)
              .filter(sentence -> !labelled || sentence.size() > 0);
        });
  }

  static Stream<ConllSentence> read(
      Lines lines, String format, boolean inferred, boolean labelled) {
    if (labelled && format.equals(JSONL)) {
      throw BadInputException.in(
          lines.name(), "dependency trees are not read from JSON", "give a CoNLL-U file");
    }
    return switch (format) {
      case TEXT -> text(lines, inferred).map(line -> words(inferred ? requireProse(line) : line));

      case JSONL ->
          SentenceRecords.json(lines.internal(), new SentenceFields(false, "", ""))
              .map(ConllSentence::of);
      case CONLL_2009 -> Lines.until(new ConllReader(lines, TreebankLayout.OF_2009)::next);
      default -> treebank(lines);
    };
  }

  /** The format that the user gave, or "". */
  static String statedFormat(Source source, List<String> formats, boolean labelled) {
    String format = source.format().orElse("");
    if (!format.isEmpty() && !formats.contains(format)) {
      throw BadInputException.in(
              source.name(),
              "this task has no format '" + format + "'",
              "give one of " + String.join(", ", formats))
          .as(BadInputException.Kind.USAGE);
    }
    if (labelled && format.equals(TEXT)) {
      throw BadInputException.in(
              source.name(), "plain text has no answers to learn or score", "give a CoNLL file")
          .as(BadInputException.Kind.USAGE);
    }
    return format;
  }

  /** What the user typed to be answered, unless they gave it another format than text. */
  static Optional<Line> typed(Source source, Task.Purpose purpose) {
    return source
        .typed()
        .filter(text -> purpose == Task.Purpose.UNLABELLED)
        .filter(text -> source.format().orElse(TEXT).equals(TEXT))
        .map(text -> new Line(source.name(), 1, text));
  }

  static ConllSentence words(Line line) {
    return ConllSentence.of(TaggedText.of(line.internal()));
  }

  /** The lines of plain text, with a warning if it was only inferred to be that. */
  static Stream<Line> text(Lines lines, boolean inferred) {
    if (inferred) {
      ConllLines.opening(lines.internal()).stream()
          .filter(line -> ConllLines.isMarkup(line.text()))
          .findFirst()
          .ifPresent(
              line ->
                  log.warn(
                      "{}:{}: this looks like markup, but is read as words; remove any markup",
                      line.file(),
                      line.number()));
    }
    return lines.stream();
  }

  static Stream<ConllSentence> treebank(Lines lines) {
    return Lines.until(new ConllReader(lines, null)::next);
  }

  /** Judges by the file's ending, or else by the first line that could not be a comment. */
  static String infer(Lines lines, boolean labelled) {
    if (JsonObjects.areAhead(lines.internal())) {
      return JSONL;
    }
    boolean treebank =
        labelled
            || EXTENSIONS.contains(lines.extension())
            || ConllSniffer.declaresColumns(lines.internal())
            || ConllLines.firstContent(lines.internal())
                .filter(line -> WORD_LINE.matcher(line).lookingAt())
                .isPresent();
    return treebank ? "conllu" : TEXT;
  }

  /** A title or a damaged first line must not turn a whole treebank into sentences. */
  static Line requireProse(Line line) {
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
      if (comment && sentence.words() == 0) {
        layout = TreebankLayout.declaredBy(line.internal()).orElse(layout);
      }
      sentence.add(line, !comment && isWord(line, sentence.words() + 1));
    }
    return sentence.ofTreebank(layout == null ? TreebankLayout.USUAL : layout);
  }

  private boolean isWord(Line line, int expected) {
    if (ConllLines.isMarkup(line.text())) {
      throw line.error("the line is markup", "remove it, or make it a comment with #");
    }
    if (layout == null) {
      layout = TreebankLayout.of(line.internal());
    }
    return layout.isWord(line.internal(), expected);
  }
}
