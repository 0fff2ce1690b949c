package dev.espalier.text;

import dev.espalier.formats.Table;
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
              Columns.LABEL_NAMES.stream(),
              Stream.of("entailment judgment", "relation", "is duplicate"))
          .toList();
  private static final List<String> SCORES =
      List.of("score", "relatedness score", "relatedness", "similarity", "sim", "label");

  private final PairOptions options;
  private final boolean labelled;

  PairColumns(PairOptions options, boolean labelled) {
    this.options = options;
    this.labelled = labelled;
  }

  /** The names that mark a row as the header. */
  List<String> names() {
    List<String> chosen =
        Columns.named(options.firstColumn(), options.secondColumn(), options.labelColumn());
    return Stream.concat(Stream.of(chosen, PARSES, LABELS, SCORES), TEXTS.stream())
        .flatMap(List::stream)
        .toList();
  }

  boolean needsNoSample(Table table) {
    return usual(table).isPresent() || (!labelled && table.columns().equals(List.of("", "")));
  }

  List<Integer> texts(Table table) {
    List<String> choices = List.of(options.firstColumn(), options.secondColumn());
    // A model keeps its settings, but the pairs to predict need not come in the same table.
    if (!choices.equals(List.of("", ""))
        && (labelled || choices.stream().allMatch(choice -> table.choose(choice).isPresent()))) {
      return List.of(
          Columns.chosen(table, options.firstColumn(), "first-column"),
          Columns.chosen(table, options.secondColumn(), "second-column"));
    }
    if (!labelled && table.columns().size() == 2) {
      return usual(table).orElse(List.of(0, 1));
    }
    return usual(table)
        .or(() -> Columns.wordiest(table, 2, -1))
        .orElseThrow(() -> Columns.unclear(table, "two texts", "first-column and second-column"));
  }

  int answer(Table table, List<Integer> texts) {
    if (!options.labelColumn().isEmpty()) {
      return Columns.chosen(table, options.labelColumn(), "label-column");
    }
    boolean scored = options.target() == PairOptions.Target.SCORE;
    OptionalInt named = table.find(scored ? SCORES : LABELS);
    if (named.isPresent()) {
      return named.getAsInt();
    }
    int[] candidates =
        IntStream.range(0, table.columns().size())
            .filter(column -> !texts.contains(column))
            .filter(
                column ->
                    table.columns().size() == 3
                        || (!scored && Columns.isCategorical(table, column)))
            .toArray();
    if (candidates.length != 1) {
      throw Columns.unclear(table, scored ? "scores" : "labels", "label-column");
    }
    return candidates[0];
  }

  private Optional<List<Integer>> usual(Table table) {
    return Stream.concat(Stream.of(PARSES).filter(unused -> options.text().trees()), TEXTS.stream())
        .map(names -> names.stream().flatMap(name -> table.find(List.of(name)).stream().boxed()))
        .map(Stream::toList)
        .filter(found -> found.size() == 2)
        .findFirst();
  }
}
