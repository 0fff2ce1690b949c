package dev.espalier.translation;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Prediction;
import dev.espalier.formats.HeatMap;
import dev.espalier.layers.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A sentence's translation, with what the decoder attended to for each word.
 *
 * @param tree the source's, if its phrases were attended to as well
 * @param tokens as {@link Joiners} has them
 */
record Translation(
    List<String> source, Optional<Tree> tree, List<String> tokens, Hypothesis found) {
  /** A longer phrase is shown by its ends. */
  private static final int WORDS_SHOWN = 4;

  static Translation empty() {
    return new Translation(List.of(), Optional.empty(), List.of(), Hypothesis.empty());
  }

  static Translation of(
      List<String> source,
      Optional<Tree> tree,
      Hypothesis found,
      Vocabulary words,
      boolean replaceUnknown) {
    List<String> tokens = new ArrayList<>();
    for (Hypothesis step : found.steps()) {
      if (step.word == TargetWords.UNKNOWN && replaceUnknown) {
        List<Double> onWords = step.attention.subList(0, source.size());
        tokens.add(source.get(onWords.indexOf(Collections.max(onWords))));
      } else {
        tokens.add(words.symbol(step.word));
      }
    }
    return new Translation(source, tree, tokens, found);
  }

  String text(Subwords subwords) {
    return subwords.joined(Joiners.text(tokens));
  }

  Prediction prediction(Subwords subwords) {
    String text = text(subwords);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("translation", text);
    fields.put("log_probability", found.logProbability);
    Prediction prediction = new Prediction(text, fields);
    return tokens.isEmpty() ? prediction : prediction.drawnBy(this::heatMap);
  }

  private String heatMap() {
    List<String> rows = tree.map(this::nodes).orElse(source);
    List<Hypothesis> steps = found.steps();
    double[][] shares = new double[rows.size()][];
    Arrays.setAll(
        shares, row -> steps.stream().mapToDouble(step -> step.attention.get(row)).toArray());
    return HeatMap.svg(
        rows, tokens.stream().map(token -> Joiners.text(List.of(token))).toList(), shares);
  }

  private List<String> nodes(Tree nodes) {
    List<String> names = new ArrayList<>(source);
    int[] first = IntStream.range(0, nodes.size()).toArray();
    int[] last = first.clone();
    for (int phrase = nodes.words(); phrase < nodes.size(); phrase++) {
      int[] children = nodes.children(phrase);
      first[phrase] = first[children[0]];
      last[phrase] = last[children[children.length - 1]];
      List<String> span = source.subList(first[phrase], last[phrase] + 1);
      String words =
          span.size() <= WORDS_SHOWN
              ? String.join(" ", span)
              : String.join(" ", span.get(0), span.get(1), "…", span.get(span.size() - 1));
      names.add("[" + words + "]");
    }
    return names;
  }
}
