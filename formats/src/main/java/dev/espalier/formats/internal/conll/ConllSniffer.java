package dev.espalier.formats.internal.conll;

import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells treebanks, other columns and prose apart, from as few lines as it can. */
public final class ConllSniffer {
  private static final Set<String> TREEBANK_ENDINGS = Set.of("conllu", "conllx");
  private static final Set<String> COLUMN_ENDINGS =
      Set.of("conll", "tsv", "bio", "iob", "iob2", "bioes");
  private static final Pattern TREEBANK_ROW =
      Pattern.compile("\\s*\\d+([-.]\\d+)? *(\t[^\t]*){7}((\t[^\t]*){2})?");
  private static final Pattern TAG = Pattern.compile("[BIES]-.+|\\P{Ll}+");
  private static final Pattern LOWER_CASE_WORD = Pattern.compile("\\p{Ll}+");
  private static final int SAMPLE = 50;

  private ConllSniffer() {}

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
        sample.stream().map(TextLine::text).filter(ConllLines::isRow).map(ConllCells::of).toList();
    if (rows.size() < 2) {
      return false;
    }
    int width = rows.get(0).size();
    List<String> ends =
        rows.stream().filter(row -> row.size() == width).map(row -> row.get(width - 1)).toList();
    boolean recur = Set.copyOf(ends).size() * 2 <= ends.size();
    return ends.size() * 4 >= rows.size() * 3
        && (width == 1 || recur || ends.stream().allMatch(TAG.asMatchPredicate()));
  }
}
