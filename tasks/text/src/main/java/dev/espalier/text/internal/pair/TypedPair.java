package dev.espalier.text.internal.pair;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.toolkit.internal.documents.TextCells;
import java.util.List;
import java.util.Optional;

/** Finds the two texts in one string. Whatever it holds, it is one pair and loses no word. */
final class TypedPair {
  private TypedPair() {}

  /** Takes a JSON object that names the texts, or else {@link #split splits} the input. */
  static List<String> of(Line input, PairColumns columns) {
    return TextCells.typedObject(input)
        .flatMap(
            table ->
                columns
                    .named(table)
                    .map(
                        texts ->
                            texts.stream()
                                .map(column -> TextCells.text(table, table.sample().get(0), column))
                                .toList()))
        .orElseGet(() -> split(input.text()));
  }

  /**
   * Cuts at the first tab, or else as a row of two cells. Failing both, the second text is empty.
   */
  static List<String> split(String text) {
    int tab = text.indexOf('\t');
    if (tab >= 0) {
      return List.of(text.substring(0, tab), text.substring(tab + 1));
    }
    return cells(text).filter(cells -> cells.size() == 2).orElse(List.of(text, ""));
  }

  private static Optional<List<String>> cells(String text) {
    if (text.lines().count() != 1) {
      return Optional.empty();
    }
    try (Lines lines = Lines.open(Source.ofText("", text))) {
      return Table.delimited(lines, 1, Table.DELIMITERS, List.of()).sample().stream()
          .findFirst()
          .map(Row::cells);
    } catch (BadInputException onlyText) {
      return Optional.empty();
    }
  }
}
