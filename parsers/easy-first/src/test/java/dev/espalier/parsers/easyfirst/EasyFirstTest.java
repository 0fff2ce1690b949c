package dev.espalier.parsers.easyfirst;

import static dev.espalier.testkit.Plain.scale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Labels;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.ParserSuite;
import dev.espalier.testkit.Plain;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EasyFirstTest {
  private static final Shape SHAPE = new Shape(5, 6);
  private static final Labels LABELS = new Labels(List.of("a", "b", "c"));
  private static final int WORDS = 11;
  private static final double[][] X = Plain.random(WORDS, SHAPE.input(), 4);

  private static Parser create(Parameters parameters, Shape shape, Labels labels, String... more) {
    Map<String, String> settings =
        new HashMap<>(
            Map.of(
                "tree-width", "4",
                "scorer-width", "7",
                "relation-width", "3",
                "stack.bidirectional", "true"));
    for (int i = 0; i < more.length; i += 2) {
      settings.put(more[i], more[i + 1]);
    }
    return Installed.components("easy-first", parameters, settings)
        .with(Labels.class, labels)
        .create(Parser.class, "easy-first", "", shape);
  }

  /** Without context, which the cells' own tests cover. */
  private static Harness<Parser> harness(String... more) {
    String[] settings =
        Stream.concat(Stream.of("context", "false", "context-dropout", "0"), Stream.of(more))
            .toArray(String[]::new);
    Harness<Parser> harness = Harness.simd(p -> create(p, SHAPE, LABELS, settings)).randomise(1);
    // Scores then spread over more than the margin, and depend more on the window than on a bias.
    harness.set("scorer.weight", scale(4, harness.vector("scorer.weight")));
    return harness;
  }

  private static Sequences sentence(Scope scope) {
    return new Sequences(Plain.tensor(scope, X), Packing.of(WORDS));
  }

  private static Tree parse(Harness<Parser> harness) {
    return harness.infer((parser, scope) -> parser.parse(sentence(scope)).get(0));
  }

  private static double loss(Harness<Parser> harness, Tree gold) {
    return harness.train(
        1, (parser, pass) -> parser.loss(sentence(pass).withTrees(List.of(gold))).value());
  }

  private static Tree gold(int seed) {
    return Samples.projective(WORDS, LABELS.names(), new SplittableRandom(seed));
  }

  @Nested
  class Standard extends ParserSuite {
    @Override
    protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
      return create(parameters, shape, labels);
    }
  }

  @Nested
  class DeepWithAnotherCell extends ParserSuite {
    @Override
    protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
      return create(
          parameters, shape, labels, "cell", "sru", "tree-layers", "2", "neighbours", "0");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void parsesAsThePaperDoes(int neighbours) {
    try (Harness<Parser> harness = harness("neighbours", String.valueOf(neighbours))) {
      for (int seed = 2; seed < 8; seed++) {
        harness.randomise(seed);
        assertThat(parse(harness))
            .isEqualTo(new PlainEasyFirst(harness, X, LABELS.names(), neighbours).parse());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 0", "true, 1"})
  void sumsTheHingeLossesOfThePaper(boolean explore, int aggression) {
    try (Harness<Parser> harness =
        harness("explore", String.valueOf(explore), "aggression", String.valueOf(aggression))) {
      // Its own tree has steps that it gets right, both within the margin and beyond it.
      for (Tree gold : List.of(gold(1), gold(2), gold(3), parse(harness))) {
        PlainEasyFirst plain = new PlainEasyFirst(harness, X, LABELS.names(), 2);
        assertThat(loss(harness, gold))
            .isCloseTo(plain.loss(gold, explore, aggression == 1) / WORDS, within(1e-4));
      }
    }
  }

  @Test
  void stepsThatKeepTheMarginCostNothing() {
    try (Harness<Parser> harness = harness()) {
      harness.set("scorer.labelled.bias", 0, 0, 0, 0, 100, 0);
      Tree gold = Tree.ofHeads(new int[] {-1, 0}, List.of("b", "b"));
      Map<String, double[]> gradients =
          harness.gradients(
              (parser, scope) ->
                  parser.loss(
                      new Sequences(Plain.tensor(scope, X[0], X[1]), Packing.of(2))
                          .withTrees(List.of(gold))));
      assertThat(gradients.values()).allSatisfy(slopes -> assertThat(slopes).containsOnly(0));
    }
  }

  @Test
  void learnsFromACrossingTreeAsFromItsLiftedForm() {
    Tree crossing = Samples.any(WORDS, LABELS.names(), new SplittableRandom(1));
    Tree lifted = Lifting.projective(crossing);
    assertThat(lifted).isNotEqualTo(crossing);
    try (Harness<Parser> harness = harness()) {
      assertThat(loss(harness, crossing)).isPositive().isEqualTo(loss(harness, lifted));
    }
  }

  @Test
  void refusesATaskWithoutRelations() {
    assertThatThrownBy(() -> Harness.simd(p -> create(p, SHAPE, new Labels(List.of()))).close())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("use the task parse");
  }
}
