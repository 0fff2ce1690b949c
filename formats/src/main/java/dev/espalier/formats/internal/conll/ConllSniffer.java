package dev.espalier.formats.internal.conll;

import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells treebanks, other columns and prose apart, from as few lines as it can. */
public final class ConllSniffer {
  private static final Set<String> TREEBANK_ENDINGS = Set.of("conllu", "conllx", "conllup", "cupt");
  private static final Set<String> COLUMN_ENDINGS =
      Set.of("conll", "tsv", "bio", "iob", "iob2", "bioes");
  private static final Pattern TREEBANK_ROW =
      Pattern.compile("\\s*\\d+([-.]\\d+)? *(\t[^\t]*){7}((\t[^\t]*){2})?");
  private static final Pattern TAG = Pattern.compile("[BIESLUM][-_].+|\\P{Ll}+");
  private static final Pattern LOWER_CASE_WORD = Pattern.compile("\\p{Ll}+");
  private static final Set<String> OTHER_ENDINGS = Set.of("csv", "json", "jsonl", "ndjson");
  private static final Pattern HEAD = Pattern.compile("\\d+|_");
  private static final Pattern UNIVERSAL_TAG = Pattern.compile("[A-Z]+");
  private static final int SAMPLE = 50;

  private ConllSniffer() {}

  /** Whether the ending of a file's name is that of a format with words and tags together. */
  public static boolean namesFormat(String ending) {
    return Stream.of(TREEBANK_ENDINGS, COLUMN_ENDINGS, OTHER_ENDINGS)
        .anyMatch(endings -> endings.contains(ending));
  }

  /** Whether a comment at the top lists other columns than those of CoNLL-U. */
  public static boolean declaresColumns(LineReader lines) {
    return ConllLines.opening(lines).stream()
        .flatMap(line -> ColumnNames.declaredBy(line.text()).stream())
        .anyMatch(names -> !names.equals(ColumnNames.CONLLU));
  }

  /**
   * Whether the first word of a file has its head in column 9, and not in 7. If it has none, column
   * 4 tells: there CoNLL-U with further columns has a tag, and CoNLL-2009 a lemma.
   */
  static boolean isConll2009(List<String> cells) {
    return cells.size() >= 12
        && cells.get(0).equals("1")
        && !cells.get(6).matches("\\d+")
        && HEAD.matcher(cells.get(8)).matches()
        && HEAD.matcher(cells.get(9)).matches()
        && (!cells.get(8).equals("_")
            || cells.get(3).equalsIgnoreCase(cells.get(1))
            || !UNIVERSAL_TAG.matcher(cells.get(3)).matches());
  }

  /**
   * Whether a line is the first word of a treebank's sentence, with a head or the place for one.
   */
  public static boolean isFirstWord(String line) {
    return line.startsWith("1\t")
        && TREEBANK_ROW.matcher(line).matches()
        && line.chars().noneMatch(c -> c < ' ' && c != '\t')
        && !line.endsWith("\t")
        && HEAD.matcher(line.split("\t", -1)[6]).matches();
  }

  static boolean isTagLike(String cell) {
    return TAG.matcher(cell).matches();
  }

  /** Whether the first line is the header of a table, which waits for no second line. */
  public static boolean startsWithHeader(LineReader lines, Collection<String> chosen) {
    String first = ConllLines.firstContent(lines).orElse("");
    return Stream.of(Separator.TAB, Separator.COMMA, Separator.SEMICOLON)
        .anyMatch(separator -> ColumnNames.areHeader(separator.cells(first), chosen));
  }

  public static boolean isTreebank(LineReader lines) {
    return TREEBANK_ENDINGS.contains(lines.extension())
        || ConllLines.firstContent(lines)
            .filter(line -> TREEBANK_ROW.matcher(line.stripTrailing()).matches())
            .isPresent();
  }

  /**
   * A sentence may be typed at a terminal, so one that is plainly prose waits for no second line.
   */
  public static boolean hasColumns(LineReader lines) {
    String first = ConllLines.firstContent(lines).orElse("");
    if (COLUMN_ENDINGS.contains(lines.extension()) || ConllCells.hasTabs(first)) {
      return true;
    }
    return !isProse(ConllCells.of(first)) && areRows(lines.peek(SAMPLE));
  }

  private static boolean isProse(List<String> cells) {
    return cells.size() > 2
        && cells.stream().skip(1).limit(2).anyMatch(LOWER_CASE_WORD.asMatchPredicate());
  }

  /**
   * Nearly all rows have as many cells as the first, and end in tags. A bad one is refused later.
   */
  private static boolean areRows(List<TextLine> sample) {
    List<List<String>> rows =
        sample.stream()
            .map(TextLine::text)
            .filter(line -> ConllLines.isRow(line) && !ConllLines.isMarkup(line))
            .map(ConllCells::of)
            .toList();
    if (rows.size() < 2) {
      return false;
    }
    int width = rows.get(0).size();
    List<String> ends =
        rows.stream().filter(row -> row.size() == width).map(row -> row.get(width - 1)).toList();
    boolean recur = Set.copyOf(ends).size() * 2 <= ends.size();
    return ends.size() * 4 >= rows.size() * 3
        && (width == 1
            || recur
            || ends.stream().allMatch(ConllSniffer::isTagLike)
            || (width == 2 && rows.stream().allMatch(row -> isLeadingTag(row.get(0)))));
  }

  /** A tag of a span, or the place for one, may come before the words. */
  private static boolean isLeadingTag(String cell) {
    return cell.matches("O|_|[BIESLUM][-_].+");
  }
}
