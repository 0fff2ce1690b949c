package dev.espalier.formats;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells treebanks, other columns and prose apart, from as few lines as it can. */
final class ConllShape {
  private static final Set<String> TREEBANK_ENDINGS = Set.of("conllu", "conllx");
  private static final Set<String> COLUMN_ENDINGS =
      Set.of("conll", "tsv", "bio", "iob", "iob2", "bioes");
  private static final Pattern TREEBANK_ROW =
      Pattern.compile("\\s*\\d+([-.]\\d+)? *(\t[^\t]*){7}((\t[^\t]*){2})?");
  private static final Pattern TAG = Pattern.compile("[BIES]-.+|\\P{Ll}+");
  private static final Pattern LOWER_CASE_WORD = Pattern.compile("\\p{Ll}+");
  private static final int SAMPLE = 50;

  private ConllShape() {}

  static boolean isTreebank(Lines lines) {
    return TREEBANK_ENDINGS.contains(lines.extension())
        || ConllReader.firstContent(lines)
            .filter(line -> TREEBANK_ROW.matcher(line.text().stripTrailing()).matches())
            .isPresent();
  }

  /**
   * A sentence may be typed at a terminal, so one that is plainly prose waits for no second line.
   */
  static boolean hasColumns(Lines lines) {
    String first = ConllReader.firstContent(lines).map(Line::text).orElse("");
    if (COLUMN_ENDINGS.contains(lines.extension()) || Cells.hasTabs(first)) {
      return true;
    }
    return !isProse(Cells.of(first)) && areRows(lines.peek(SAMPLE));
  }

  private static boolean isProse(List<String> cells) {
    return cells.size() > 2
        && cells.stream().skip(1).limit(2).anyMatch(LOWER_CASE_WORD.asMatchPredicate());
  }

  /**
   * Nearly all rows have as many cells as the first, and end in tags. A bad one is refused later.
   */
  private static boolean areRows(List<Line> sample) {
    List<List<String>> rows =
        sample.stream().filter(ColumnReader::isRow).map(line -> Cells.of(line.text())).toList();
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
