package dev.espalier.parsers.g2g;

import dev.espalier.api.Labels;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.layers.Vocabulary;
import dev.espalier.parsers.g2g.internal.transitions.Oracle;
import dev.espalier.parsers.g2g.internal.transitions.Transition;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.RandomTrees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Small parsers, and trees for them. */
public final class Parsers {
  static final Shape SHAPE = new Shape(5, 6);
  public static final Labels LABELS = new Labels(List.of("a", "b", "c"));

  private Parsers() {}

  /** The settings are {@code key=value}, with a space between two. */
  static Map<String, String> settings(String given) {
    Map<String, String> settings = new HashMap<>();
    String small = "heads=2 feed-forward=7 classifier-width=8 history-width=4 history-cell=rnn ";
    for (String setting : (small + given).split(" ", -1)) {
      String[] pair = setting.split("=", 2);
      settings.put(pair[0], pair[1]);
    }
    return settings;
  }

  static Parser create(Parameters parameters, Shape shape, Labels labels, Map<String, String> set) {
    return Installed.components("g2g", parameters, set)
        .with(Labels.class, labels)
        .create(Parser.class, "g2g", "", shape);
  }

  static Harness<Parser> harness(Map<String, String> settings) {
    return Harness.simd(parameters -> create(parameters, SHAPE, LABELS, settings));
  }

  public static Tree randomTree(int words, RandomGenerator random) {
    List<String> labels = random.ints(words, 0, 3).mapToObj(LABELS.names()::get).toList();
    return RandomTrees.dependencies(words, random).withLabels(labels);
  }

  /** The oracle's. */
  public static List<Transition> transitions(Tree gold, Vocabulary relations, boolean lazy) {
    return new Oracle(gold, relations)
        .derivation(lazy).stream().flatMap(c -> c.previous().stream()).toList();
  }
}
