package dev.espalier.text;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the contents of a table say about its columns. */
final class Columns {
  static final List<String> LABEL_NAMES =
      List.of(
          "label",
          "labels",
          "gold label",
          "class",
          "category",
          "target",
          "sentiment",
          "polarity",
          "intent",
          "topic",
          "tag");

  private Columns() {}

  /** Those of the user's choices that are names, not numbers. */
  static List<String> named(String... choices) {
    return Stream.of(choices).filter(choice -> !choice.matches("\\d*")).toList();
  }

  static int chosen(Table table, String choice, String option) {
    return table.require(choice, "set " + option + " to one of");
  }

  static BadInputException unclear(Table table, String what, String option) {
    return BadInputException.in(
        table.file(),
        "cannot tell which column has the " + what,
        "set " + option + " to one of " + table.describeColumns());
  }

  /** Reads a table whose sample has no rows to judge by. It may be empty, and is else unclear. */
  static <E> Stream<E> none(Table table, String what, String option) {
    return table
        .rows()
        .filter(row -> !row.isBlank())
        .map(
            row -> {
              throw unclear(table, what, option);
            });
  }

  /** The columns that have by far the most prose, from left to right, leaving one aside. */
  static Optional<List<Integer>> wordiest(Table table, int count, int aside) {
    List<Integer> ranked =
        others(table, aside)
            .boxed()
            .sorted(Comparator.comparingLong(column -> -prose(table, column)))
            .toList();
    long next = ranked.size() > count ? prose(table, ranked.get(count)) : 0;
    return ranked.size() >= count && prose(table, ranked.get(count - 1)) > 2 * next
        ? Optional.of(ranked.stream().limit(count).sorted().toList())
        : Optional.empty();
  }

  static IntStream others(Table table, int taken) {
    return IntStream.range(0, table.columns().size()).filter(column -> column != taken);
  }

  static boolean isCategorical(Table table, int column) {
    long filled = values(table, column).count();
    return filled * 2 > table.sample().size()
        && values(table, column).distinct().count() * 2 <= filled;
  }

  /** How much a column says: the length of its different values, less bare numbers. */
  private static long prose(Table table, int column) {
    return values(table, column)
        .distinct()
        .filter(value -> value.codePoints().anyMatch(c -> Character.isLetter(c) || c == ' '))
        .mapToLong(String::length)
        .sum();
  }

  private static Stream<String> values(Table table, int column) {
    return table.sample().stream()
        .filter(row -> column < row.cells().size())
        .map(row -> row.cells().get(column))
        .filter(value -> !value.isEmpty());
  }
}
