package dev.espalier.text;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a table's texts and labels: by the user's choice, a usual name, or else the contents. */
final class TextColumns {
  /** In fewer examples than this, labels need not recur. */
  static final int SMALL_SAMPLE = 50;

  private static final List<String> TEXT_NAMES =
      List.of(
          "text",
          "sentence",
          "review",
          "review text",
          "content",
          "body",
          "message",
          "comment",
          "comment text",
          "tweet",
          "document",
          "utterance",
          "question",
          "phrase",
          "query");
  private static final List<String> LABEL_NAMES =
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

  private final ClassifyOptions options;
  private final boolean labelled;

  TextColumns(ClassifyOptions options, boolean labelled) {
    this.options = options;
    this.labelled = labelled;
  }

  /** The names that mark a row as the header. */
  List<String> names() {
    Stream<String> chosen =
        Stream.of(options.textColumn(), options.labelColumn())
            .filter(name -> !name.matches("\\d*"));
    return Stream.concat(chosen, Stream.concat(TEXT_NAMES.stream(), LABEL_NAMES.stream())).toList();
  }

  boolean namesText(Table table) {
    return table.find(List.of(options.textColumn())).isPresent()
        || table.columns().stream().anyMatch(TextColumns::isTextName);
  }

  private static boolean isTextName(String name) {
    return TEXT_NAMES.contains(name.toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  int text(Table table) {
    // A model keeps its settings, but the texts to predict need not come in the same table.
    if (!options.textColumn().isEmpty()
        && (labelled || table.choose(options.textColumn()).isPresent())) {
      return chosen(table, options.textColumn(), "text-column");
    }
    int label =
        (options.labelColumn().isEmpty() || !labelled
                ? table.find(LABEL_NAMES)
                : table.choose(options.labelColumn()))
            .orElse(-1);
    OptionalInt named = table.find(TEXT_NAMES);
    if (named.isPresent() && named.getAsInt() != label) {
      return named.getAsInt();
    }
    List<Integer> longestFirst =
        others(table, label)
            .boxed()
            .sorted(Comparator.comparingLong(column -> -prose(table, column)))
            .toList();
    if (longestFirst.isEmpty()
        || prose(table, longestFirst.get(0)) == 0
        || (longestFirst.size() > 1
            && prose(table, longestFirst.get(0)) <= 2 * prose(table, longestFirst.get(1)))) {
      throw unclear(table, "texts", "text-column");
    }
    return longestFirst.get(0);
  }

  int label(Table table, int text) {
    if (!options.labelColumn().isEmpty()) {
      int label = chosen(table, options.labelColumn(), "label-column");
      if (label == text) {
        throw BadInputException.in(
            table.file(),
            "column " + table.describe(text) + " is both the text and the label",
            "set text-column and label-column to different columns");
      }
      return label;
    }
    OptionalInt named = table.find(LABEL_NAMES);
    if (named.isPresent() && named.getAsInt() != text) {
      return named.getAsInt();
    }
    boolean noChoice =
        table.columns().size() == 2
            && table.sample().size() < SMALL_SAMPLE
            && !isCategorical(table, text);
    int[] candidates =
        others(table, text).filter(column -> noChoice || isCategorical(table, column)).toArray();
    if (candidates.length != 1) {
      throw unclear(table, "labels", "label-column");
    }
    return candidates[0];
  }

  static boolean hasCategories(Table table) {
    return others(table, -1).anyMatch(column -> isCategorical(table, column));
  }

  BadInputException unclear(Table table, String what, String option) {
    return BadInputException.in(
        table.file(),
        "cannot tell which column has the " + what,
        "set " + option + " to one of " + table.describeColumns());
  }

  private static int chosen(Table table, String choice, String option) {
    return table
        .choose(choice)
        .orElseThrow(
            () ->
                BadInputException.in(
                    table.file(),
                    "there is no column '" + choice + "'",
                    "set " + option + " to one of " + table.describeColumns()));
  }

  private static IntStream others(Table table, int taken) {
    return IntStream.range(0, table.columns().size()).filter(column -> column != taken);
  }

  /** How much a column says: the length of its different values, less bare numbers. */
  private static long prose(Table table, int column) {
    return values(table, column)
        .distinct()
        .filter(value -> value.codePoints().anyMatch(c -> Character.isLetter(c) || c == ' '))
        .mapToLong(String::length)
        .sum();
  }

  private static boolean isCategorical(Table table, int column) {
    long filled = values(table, column).count();
    return filled * 2 > table.sample().size()
        && values(table, column).distinct().count() * 2 <= filled;
  }

  private static Stream<String> values(Table table, int column) {
    return table.sample().stream()
        .filter(row -> column < row.cells().size())
        .map(row -> row.cells().get(column))
        .filter(value -> !value.isEmpty());
  }
}
