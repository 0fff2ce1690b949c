package dev.espalier.text;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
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

  private final ClassifyOptions options;
  private final boolean labelled;

  TextColumns(ClassifyOptions options, boolean labelled) {
    this.options = options;
    this.labelled = labelled;
  }

  /** The names that mark a row as the header. */
  List<String> names() {
    List<String> chosen = Columns.named(options.textColumn(), options.labelColumn());
    return Stream.of(chosen, TEXT_NAMES, Columns.LABEL_NAMES).flatMap(List::stream).toList();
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
      return Columns.chosen(table, options.textColumn(), "text-column");
    }
    int label =
        (options.labelColumn().isEmpty() || !labelled
                ? table.find(Columns.LABEL_NAMES)
                : table.choose(options.labelColumn()))
            .orElse(-1);
    OptionalInt named = table.find(TEXT_NAMES);
    if (named.isPresent() && named.getAsInt() != label) {
      return named.getAsInt();
    }
    return Columns.wordiest(table, 1, label)
        .orElseThrow(() -> Columns.unclear(table, "texts", "text-column"))
        .get(0);
  }

  int label(Table table, int text) {
    if (!options.labelColumn().isEmpty()) {
      int label = Columns.chosen(table, options.labelColumn(), "label-column");
      if (label == text) {
        throw BadInputException.in(
            table.file(),
            "column " + table.describe(text) + " is both the text and the label",
            "set text-column and label-column to different columns");
      }
      return label;
    }
    OptionalInt named = table.find(Columns.LABEL_NAMES);
    if (named.isPresent() && named.getAsInt() != text) {
      return named.getAsInt();
    }
    boolean noChoice =
        table.columns().size() == 2
            && table.sample().size() < SMALL_SAMPLE
            && !Columns.isCategorical(table, text);
    int[] candidates =
        Columns.others(table, text)
            .filter(column -> noChoice || Columns.isCategorical(table, column))
            .toArray();
    if (candidates.length != 1) {
      throw Columns.unclear(table, "labels", "label-column");
    }
    return candidates[0];
  }

  static boolean hasCategories(Table table) {
    return Columns.others(table, -1).anyMatch(column -> Columns.isCategorical(table, column));
  }
}
