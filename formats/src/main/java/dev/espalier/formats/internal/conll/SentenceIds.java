package dev.espalier.formats.internal.conll;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns that show where a sentence starts, in a file that has no blank line there.
 *
 * @param groups their values change with the sentence. A cell may be empty for "as above".
 * @param counters they number the words of each sentence afresh
 */
record SentenceIds(List<Integer> groups, List<Integer> counters) {
  private static final Pattern ID = Pattern.compile("\\D*+\\d.*");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

  /** After the words, a column with fewer runs than this could be tags that are numbers. */
  private static final int FEWEST_LATE_RUNS = 5;

  /** Takes the first rows of a file, with an empty one for each blank line. */
  static SentenceIds of(List<String> names, List<List<String>> sample) {
    List<Integer> named =
        IntStream.range(0, names.size())
            .filter(place -> ColumnNames.isGroup(names.get(place)))
            .boxed()
            .toList();
    List<List<String>> rows = sample.stream().filter(row -> !row.isEmpty()).toList();
    if (rows.isEmpty()) {
      return new SentenceIds(named, List.of());
    }
    List<List<String>> columns =
        IntStream.range(0, rows.get(0).size()).mapToObj(place -> column(rows, place)).toList();
    int leading = (int) columns.stream().takeWhile(SentenceIds::areIds).count();
    int rest = columns.size() - leading;
    if (rest == 0 || (leading > 0 && rest == 1 && isTags(columns, leading))) {
      return new SentenceIds(named, List.of());
    }
    long blocks = blocks(sample);
    // Blank lines may part documents. Numbers that come back may be tags before the words.
    List<String> first = columns.get(0);
    boolean sure = leading > 0 && areRuns(first) && runs(first) > 2 * blocks;
    if (!sure && (blocks > 1 || (rest == 1 && !areRuns(first) && !counts(first)))) {
      return new SentenceIds(named, List.of());
    }
    return new SentenceIds(
        IntStream.range(0, columns.size())
            .filter(
                place ->
                    named.contains(place)
                        || (place < leading
                            ? runs(columns.get(place)) * 2 <= rows.size()
                            : place > 1 && isLateId(columns.get(place))))
            .boxed()
            .toList(),
        IntStream.range(0, leading).filter(place -> counts(columns.get(place))).boxed().toList());
  }

  /** How many groups of rows the blank lines make. */
  private static long blocks(List<List<String>> sample) {
    return IntStream.range(0, sample.size())
        .filter(i -> !sample.get(i).isEmpty() && (i == 0 || sample.get(i - 1).isEmpty()))
        .count();
  }

  private static List<String> column(List<List<String>> rows, int place) {
    List<String> values = new ArrayList<>();
    for (List<String> row : rows) {
      boolean asAbove = row.get(place).isEmpty() && !values.isEmpty();
      values.add(asAbove ? values.get(values.size() - 1) : row.get(place));
    }
    return values;
  }

  private static boolean areIds(List<String> values) {
    return values.stream().filter(ID.asMatchPredicate()).count() * 20 >= values.size() * 19L;
  }

  /** If only tags follow the numbers, those are the words. */
  private static boolean isTags(List<List<String>> columns, int place) {
    return Set.copyOf(columns.get(place)).size() <= Set.copyOf(columns.get(place - 1)).size()
        || columns.get(place).stream().allMatch(ConllSniffer::isTagLike);
  }

  private static boolean isLateId(List<String> values) {
    return areIds(values) && areRuns(values) && runs(values) >= FEWEST_LATE_RUNS;
  }

  /** Whether each value fills a few rows together, and never comes back. */
  private static boolean areRuns(List<String> values) {
    long runs = runs(values);
    return runs * 2 <= values.size() && runs == Set.copyOf(values).size();
  }

  private static long runs(List<String> values) {
    return IntStream.range(0, values.size())
        .filter(i -> i == 0 || !values.get(i).equals(values.get(i - 1)))
        .count();
  }

  /** Whether the numbers go up by one from 0 or 1, and then start again, and do nothing else. */
  private static boolean counts(List<String> values) {
    if (!values.stream().allMatch(NUMBER.asMatchPredicate())) {
      return false;
    }
    int[] numbers = values.stream().mapToInt(Integer::parseInt).toArray();
    return numbers[0] <= 1
        && runs(values) * 2 > numbers.length
        && IntStream.range(1, numbers.length)
            .allMatch(i -> numbers[i] == numbers[i - 1] + 1 || numbers[i] == numbers[0]);
  }

  /**
   * Whether the ids alone tell where a sentence ends, so that a blank row within one is a slip. Not
   * so if they may be those of documents, whose sentences the blank rows part.
   */
  boolean outrankBlankRows(List<String> names, List<List<String>> sample) {
    List<List<String>> rows = sample.stream().filter(row -> !row.isEmpty()).toList();
    long blocks = blocks(sample);
    return groups.stream()
        .anyMatch(
            place -> {
              long runs = runs(column(rows, place));
              boolean named = !names.isEmpty() && ColumnNames.isSentenceId(names.get(place));
              return runs > 2 * blocks || (named && runs * 2 > blocks);
            });
  }

  /** A row with its empty ids taken from the one above, of the same width. */
  List<String> filled(List<String> row, List<String> above) {
    List<String> cells = new ArrayList<>(row);
    groups.stream()
        .filter(place -> row.get(place).isEmpty())
        .forEach(place -> cells.set(place, above.get(place)));
    return cells;
  }

  /** Whether a filled row starts another sentence than the one with this first row. */
  boolean part(List<String> first, List<String> row) {
    return groups.stream().anyMatch(place -> !row.get(place).equals(first.get(place)))
        || counters.stream().anyMatch(place -> row.get(place).equals(first.get(place)));
  }
}
