package dev.espalier.parsers.g2g;

import static dev.espalier.parsers.g2g.Parsers.LABELS;
import static dev.espalier.parsers.g2g.Parsers.SHAPE;
import static dev.espalier.parsers.g2g.Parsers.harness;
import static dev.espalier.parsers.g2g.Parsers.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Labels;
import dev.espalier.api.Packing;
import dev.espalier.api.Parser;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.Vocabulary;
import dev.espalier.parsers.g2g.internal.transitions.Transition;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GraphToGraphTest {
  private static final Vocabulary RELATIONS = Vocabulary.of(LABELS.names());
  private static final Packing PACKING = Packing.of(7, 1, 4);
  private static final double[][] X = Plain.random(PACKING.rows(), SHAPE.input(), 4);

  /** The first sentence has more pieces than the checkpoint has positions. */
  private static final List<String> WORDS =
      List.of("a", "Cab", "b,", "x", "\u200B", "ba", "c", "abb", "c", "aa", "b", "cb");

  private static final int[][] PIECES = {
    {4}, {6, 7, 8}, {5, 9}, {1}, {1}, {5, 7}, {6}, {4, 8, 8}, {6}, {4, 7}, {5}, {6, 8}
  };

  @TempDir Path folder;

  static Stream<Arguments> variants() {
    return Stream.of(
            "input=sentence",
            "input=sentence graph=false history=false",
            "input=state",
            "input=state graph=false composition=true",
            "input=state composition=true history=false")
        .flatMap(variant -> Stream.of(false, true).map(bert -> Arguments.of(variant, bert)));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aBatchHasTheLossOfThePapersEquations(String variant, boolean bert) {
    Map<String, String> settings = variant(variant, bert);
    List<Tree> gold = gold();
    try (Harness<Parser> harness = harness(settings).randomise(1)) {
      double sum = 0;
      List<Transition> all = new ArrayList<>();
      for (int i = 0; i < gold.size(); i++) {
        List<Transition> transitions = Parsers.transitions(gold.get(i), RELATIONS, true);
        sum += plain(harness, settings, i).loss(transitions);
        all.addAll(transitions);
      }

      assertThat(all).contains(Transition.SWAP);
      assertThat(harness.<Double>infer((parser, scope) -> loss(parser, scope).value()))
          .isCloseTo(sum / all.size(), within(2e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aBatchIsParsedAsEachSentenceIsByThePapersEquations(String variant, boolean bert) {
    Map<String, String> settings = variant(variant, bert);
    try (Harness<Parser> harness = harness(settings)) {
      for (int seed = 1; seed <= 4; seed++) {
        harness.randomise(seed);
        assertThat(harness.<List<Tree>>infer((parser, scope) -> parser.parse(batch(scope))))
            .isEqualTo(
                IntStream.range(0, PACKING.sequences())
                    .mapToObj(i -> plain(harness, settings, i).parse(LABELS.names()))
                    .toList());
      }
    }
  }

  @Test
  void gradientsReachTheWeightsOfACheckpoint() {
    TinyBert bert = new TinyBert();
    bert.config.put("hidden_act", "gelu");
    Map<String, String> settings = settings("depth=1 history=false");
    settings.put("bert", bert.writeTo(folder));
    try (Harness<Parser> harness =
        Harness.exact(p -> Parsers.create(p, SHAPE, LABELS, settings)).randomise(1)) {
      harness.checkGradients(GraphToGraphTest::loss);
      assertThat(harness.gradients(GraphToGraphTest::loss))
          .hasEntrySatisfying(
              "pieces", slopes -> assertThat(Plain.dot(slopes, slopes)).isPositive());
    }
  }

  /** With room for one step, each loss is one step's, and their mean is the whole sentence's. */
  @Test
  void aSentenceOverTheBudgetGivesEachOfItsStepsInTurn() {
    Tree gold = gold().get(2);
    BiFunction<Parser, Scope, Double> loss =
        (parser, scope) -> parser.loss(sentence(scope, 4).withTrees(List.of(gold))).value();
    String variant = "input=state composition=true dropout=0";
    try (Harness<Parser> whole = harness(settings(variant)).randomise(1);
        Harness<Parser> sampled = harness(settings(variant + " pair-budget=1")).randomise(1)) {
      double[] losses =
          IntStream.range(0, 80)
              .mapToDouble(seed -> sampled.train(seed, loss))
              .distinct()
              .toArray();

      assertThat(Arrays.stream(losses).sum() / Parsers.transitions(gold, RELATIONS, true).size())
          .isCloseTo(whole.infer(loss), within(1e-5));
      assertThat(losses).hasSizeGreaterThan(4);
    }
  }

  /** A run that starts near the end goes on from the start, so each step is in as many runs. */
  @Test
  void runsOfSeveralStepsFavourNoStep() {
    Tree gold = gold().get(2);
    BiFunction<Parser, Scope, Double> loss =
        (parser, scope) -> parser.loss(sentence(scope, 4).withTrees(List.of(gold))).value();
    try (Harness<Parser> whole = harness(settings("dropout=0")).randomise(1);
        Harness<Parser> sampled = harness(settings("dropout=0 pair-budget=150")).randomise(1)) {
      int steps = Parsers.transitions(gold, RELATIONS, true).size();
      // Forced actions cost nothing, so two runs may have one loss: tell them apart by their start.
      Map<Integer, Double> losses = new HashMap<>();
      for (int seed = 0; seed < 80; seed++) {
        int start = sampled.<Integer>train(seed, (parser, scope) -> scope.random().nextInt(steps));
        losses.put(start, sampled.train(seed, loss));
      }

      assertThat(losses).hasSize(steps);
      assertThat(losses.values().stream().distinct()).hasSizeGreaterThan(4);
      assertThat(losses.values().stream().mapToDouble(mean -> mean).sum() / steps)
          .isCloseTo(whole.infer(loss), within(1e-5));
    }
  }

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aParserThatAlwaysWantsToSwapStillEnds() {
    try (Harness<Parser> harness = harness(settings("depth=1"))) {
      harness.set("exist.output.bias", 50, 100, 0, 0);
      assertThat(harness.<Tree>infer((parser, scope) -> parser.parse(sentence(scope, 12)).get(0)))
          .returns(12, Tree::words);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "composition=true, needs input=state",
    "heads=4, cannot share hidden=6 between heads=4",
    "stack.bidirectional=true, leave stack.bidirectional off"
  })
  void refusesSettingsThatCannotWork(String setting, String message) {
    assertThatThrownBy(() -> harness(settings(setting)).close())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesATaskWithoutRelations() {
    Labels none = new Labels(List.of());
    assertThatThrownBy(() -> Harness.simd(p -> Parsers.create(p, SHAPE, none, Map.of())).close())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("use the task parse");
  }

  private Map<String, String> variant(String variant, boolean bert) {
    Map<String, String> settings = settings(variant);
    if (bert) {
      settings.put("bert", new TinyBert().writeTo(folder));
    }
    return settings;
  }

  private static PlainParser plain(Harness<?> harness, Map<String, String> settings, int sentence) {
    int from = PACKING.start(sentence);
    int to = from + PACKING.length(sentence);
    int[][] pieces = Arrays.copyOfRange(PIECES, from, settings.containsKey("bert") ? to : from);
    return new PlainParser(harness, settings, Arrays.copyOfRange(X, from, to), pieces);
  }

  private static List<Tree> gold() {
    RandomGenerator random = new SplittableRandom(1);
    return IntStream.range(0, PACKING.sequences())
        .mapToObj(i -> Parsers.randomTree(PACKING.length(i), random))
        .toList();
  }

  private static Tensor loss(Parser parser, Scope scope) {
    return parser.loss(batch(scope).withTrees(gold()));
  }

  private static Sequences batch(Scope scope) {
    return new Sequences(Plain.tensor(scope, X), PACKING).withWords(WORDS);
  }

  private static Sequences sentence(Scope scope, int words) {
    return new Sequences(Plain.tensor(scope, Arrays.copyOf(X, words)), Packing.of(words));
  }
}
