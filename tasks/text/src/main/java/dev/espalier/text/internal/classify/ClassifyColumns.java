package dev.espalier.text.internal.classify;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnRole;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.internal.columns.IdColumns;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.UsualColumns;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Finds a table's texts and labels: by the user's choice, a usual name, or else the contents. */
final class ClassifyColumns {
  /** In fewer examples than this, labels need not recur. */
  static final int SMALL_SAMPLE = 50;

  private final ColumnRole texts;
  private final ColumnRole labels;
  private final boolean labelled;

  ClassifyColumns(ClassifyOptions options, boolean labelled) {
    texts = ColumnRole.setBy("text-column", options.textColumn(), UsualColumns.TEXTS);
    labels = ColumnRole.setBy("label-column", options.labelColumn(), UsualColumns.LABELS);
    this.labelled = labelled;
  }

  /** The names that mark a row as the header. */
  List<String> names() {
    return ColumnRole.headerNames(texts, labels);
  }

  boolean namesText(Table table) {
    return table.find(List.of(texts.choice())).isPresent()
        || table.columns().stream().anyMatch(ClassifyColumns::isTextName);
  }

  /** The column of texts, if its name shows it. */
  OptionalInt namedText(Table table) {
    OptionalInt chosen = table.find(List.of(texts.choice()));
    return chosen.isPresent() ? chosen : texts.usual(table);
  }

  /** Whether the user has chosen every column that is read. */
  boolean areChosen() {
    return texts.isChosen() && (!labelled || labels.isChosen());
  }

  private static boolean isTextName(String name) {
    return UsualColumns.TEXTS.contains(name.toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  int text(Table table) {
    if (texts.isChosen() && (labelled || texts.isChosenIn(table))) {
      return texts.chosen(table);
    }
    int label = (labelled ? labels.findIfPresent(table) : labels.usual(table)).orElse(-1);
    OptionalInt named = texts.usual(table);
    if (named.isPresent() && named.getAsInt() != label) {
      return named.getAsInt();
    }
    ColumnSample sample = ColumnSample.of(table);
    return sample
        .wordiest(
            1, sample.columnsExcept(label).filter(column -> !IdColumns.isIdOrCode(table, column)))
        .orElseThrow(() -> texts.unclear(table, "texts"))
        .get(0);
  }

  int label(Table table, int text) {
    OptionalInt named = labels.find(table);
    if (named.isPresent() && named.getAsInt() != text) {
      return named.getAsInt();
    }
    if (labels.isChosen()) {
      throw BadInputException.in(
          table.file(),
          "column " + table.describe(text) + " is both the text and the label",
          "set text-column and label-column to different columns");
    }
    ColumnSample sample = ColumnSample.of(table);
    boolean noChoice =
        table.columns().size() == 2
            && table.sample().size() < SMALL_SAMPLE
            && !sample.isCategorical(text);
    int[] candidates =
        sample
            .columnsExcept(text)
            .filter(column -> !IdColumns.isId(table, column))
            .filter(column -> noChoice || sample.isCategorical(column))
            .toArray();
    if (candidates.length != 1) {
      String remedy = "use --task multi-label if a text may have several, or " + labels.remedy();
      throw new ColumnRole("", List.of(), remedy).unclear(table, "labels");
    }
    return candidates[0];
  }

  /** Reads a table that has neither a name nor rows to tell its texts by. */
  Stream<Document> refuseRows(Table table) {
    return texts.refuseRows(table, "texts");
  }

  static boolean hasCategories(Table table) {
    ColumnSample sample = ColumnSample.of(table);
    return sample.columns().anyMatch(sample::isCategorical);
  }
}
