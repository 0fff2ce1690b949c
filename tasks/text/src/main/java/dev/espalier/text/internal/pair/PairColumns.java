package dev.espalier.text.internal.pair;

import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnRole;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.internal.columns.IdColumns;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.UsualColumns;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a table's two texts and its answers: by choice, by usual names, or by the contents. */
final class PairColumns {
  private static final List<String> PARSES =
      List.of("sentence1 binary parse", "sentence2 binary parse");
  private static final List<List<String>> TEXTS =
      List.of(
          List.of("sentence1", "sentence2"),
          List.of("sentence a", "sentence b"),
          List.of("premise", "hypothesis"),
          List.of("text1", "text2"),
          List.of("text a", "text b"),
          List.of("question1", "question2"),
          List.of("question", "answer"));
  private static final List<String> LABELS =
      Stream.concat(
              UsualColumns.LABELS.stream(),
              Stream.of("entailment judgment", "relation", "is duplicate"))
          .toList();
  private static final List<String> SCORES =
      List.of("score", "relatedness score", "relatedness", "similarity", "sim", "label");

  /** The two texts together, which have usual names only as a pair. */
  private static final ColumnRole BOTH =
      ColumnRole.setBy("first-column and second-column", "", List.of());

  private final ColumnRole first;
  private final ColumnRole second;
  private final ColumnRole answers;
  private final boolean scored;
  private final boolean trees;
  private final boolean labelled;

  PairColumns(PairOptions options, boolean labelled) {
    this.labelled = labelled;
    scored = options.target() == PairOptions.Target.SCORE;
    trees = options.text().trees();
    first = ColumnRole.setBy("first-column", options.firstColumn(), List.of());
    second = ColumnRole.setBy("second-column", options.secondColumn(), List.of());
    answers = ColumnRole.setBy("label-column", options.labelColumn(), scored ? SCORES : LABELS);
  }

  /** The names that mark a row as the header, whichever kind of answer is wanted. */
  List<String> names() {
    List<String> own = ColumnRole.headerNames(first, second, answers);
    return Stream.concat(Stream.of(own, PARSES, LABELS, SCORES), TEXTS.stream())
        .flatMap(List::stream)
        .toList();
  }

  boolean needsNoSample(Table table) {
    return usual(table).isPresent() || (!labelled && table.columns().equals(List.of("", "")));
  }

  /** Whether the user has chosen every column that is read. */
  boolean areChosen() {
    return first.isChosen() && second.isChosen() && (!labelled || answers.isChosen());
  }

  /** The columns of the two texts, if a choice or their names show them. */
  Optional<List<Integer>> named(Table table) {
    return first.isChosenIn(table) && second.isChosenIn(table)
        ? Optional.of(List.of(first.chosen(table), second.chosen(table)))
        : usual(table);
  }

  List<Integer> texts(Table table) {
    if ((first.isChosen() || second.isChosen())
        && (labelled || (first.isChosenIn(table) && second.isChosenIn(table)))) {
      return List.of(first.chosen(table), second.chosen(table));
    }
    if (!labelled && table.columns().size() == 2) {
      return usual(table).orElse(List.of(0, 1));
    }
    ColumnSample sample = ColumnSample.of(table);
    return usual(table)
        .or(
            () ->
                sample.wordiest(
                    2, sample.columns().filter(column -> !IdColumns.isIdOrCode(table, column))))
        .orElseThrow(() -> BOTH.unclear(table, "two texts"));
  }

  int answer(Table table, List<Integer> texts) {
    OptionalInt named = answers.find(table);
    if (named.isPresent()) {
      return named.getAsInt();
    }
    ColumnSample sample = ColumnSample.of(table);
    boolean noChoice = table.columns().size() == 3;
    IntStream candidates =
        sample
            .columns()
            .filter(column -> !texts.contains(column) && !IdColumns.isId(table, column))
            .filter(column -> noChoice || (!scored && sample.isCategorical(column)));
    return answers.only(candidates, table, scored ? "scores" : "labels");
  }

  /** Reads a table that has neither names nor rows to tell its texts by. */
  static Stream<Document> refuseRows(Table table) {
    return BOTH.refuseRows(table, "two texts");
  }

  private Optional<List<Integer>> usual(Table table) {
    return Stream.concat(Stream.of(PARSES).filter(unused -> trees), TEXTS.stream())
        .map(names -> names.stream().flatMap(name -> table.find(List.of(name)).stream().boxed()))
        .map(Stream::toList)
        .filter(found -> found.size() == 2)
        .findFirst();
  }
}
