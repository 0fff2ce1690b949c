package dev.espalier.testkit;

import static dev.espalier.testkit.Equivalence.ROUNDING;
import static dev.espalier.testkit.Equivalence.assertGradients;
import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Labels;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.testkit.internal.results.Concurrently;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Parser} must do. Extend it and implement {@link #parser}; for several variants,
 * extend it in several {@code @Nested} classes.
 *
 * <p>The gold trees are random: binary for a parser of phrases, and labelled, with arcs that may
 * cross, for a parser of dependencies.
 */
public abstract class ParserSuite {
  private static final String TOKENS = "testkit.tokens";
  private static final Labels RELATIONS = new Labels(List.of("nsubj", "obj", "root"));

  /** Unsorted, with a tie and a sentence of one word. */
  private static final Packing PACKING = Packing.of(4, 1, 7, 2, 4);

  private static final List<Integer> ALL = List.of(0, 1, 2, 3, 4);

  /** A parser of phrases should ignore the labels. */
  protected abstract Parser parser(Parameters parameters, Shape shape, Labels labels);

  /** The widths differ, so that confusing them fails. */
  protected Shape shape() {
    return new Shape(5, 6);
  }

  @Test
  protected void gradientsOfTheLossMatchFiniteDifferences() {
    try (Harness<Sample> harness = Harness.exact(this::sample).randomise(1)) {
      harness.checkGradients((sample, scope) -> sample.loss(List.of(0, 1, 3)));
    }
  }

  @Test
  protected void aSentenceGetsTheSameTreeAloneAndInABatch() {
    try (Harness<Sample> harness = simd()) {
      assertThat(trees(harness, ALL))
          .as("the trees of a batch")
          .isEqualTo(ALL.stream().map(i -> trees(harness, List.of(i)).get(0)).toList());
    }
  }

  @Test
  protected void theLossIsAMeanThatIgnoresTheOrderOfABatch() {
    try (Harness<Sample> harness = simd()) {
      double[] once = loss(harness, List.of(0, 2));
      assertClose("the loss in another order", loss(harness, List.of(2, 0)), once, ROUNDING);
      assertClose(
          "the loss of a doubled batch", loss(harness, List.of(0, 2, 0, 2)), once, ROUNDING);
    }
  }

  @Test
  protected void untrainedWeightsGiveValidTrees() {
    for (int seed = 1; seed <= 3; seed++) {
      try (Harness<Sample> harness = Harness.simd(this::sample).randomise(seed)) {
        assertValid(harness, ALL);
        assertValid(harness, List.of(1));
      }
    }
  }

  @Test
  protected void weightsThatAreNotNumbersGiveValidTrees() {
    try (Harness<Sample> harness = simd()) {
      for (String path : harness.paths()) {
        harness.set(path, Plain.map(harness.vector(path), value -> Double.NaN));
      }
      assertValid(harness, ALL);
    }
  }

  @Test
  protected void parsingIgnoresTheRightTrees() {
    try (Harness<Sample> harness = simd()) {
      assertThat(harness.<List<Tree>>infer((s, scope) -> s.parser.parse(s.withGold(ALL))))
          .as("the trees when the right ones are given")
          .isEqualTo(trees(harness, ALL));
    }
  }

  @Test
  protected void oneSeedGivesTheSameBits() {
    try (Harness<Sample> first = simd();
        Harness<Sample> second = simd()) {
      assertGradients("in a second model", gradients(second), gradients(first), 0);
      assertThat(trees(second, ALL)).as("the trees of a second model").isEqualTo(trees(first, ALL));
    }
  }

  @Test
  protected void theParametersAreAllThatNeedsSaving() {
    try (Harness<Sample> saved = simd();
        Harness<Sample> loaded = Harness.on(new SimdRuntime(new Threads(1)), 2, this::sample)) {
      saved.paths().forEach(path -> loaded.set(path, saved.vector(path)));
      assertClose("the loss after loading", loss(loaded, ALL), loss(saved, ALL), 0);
      assertThat(trees(loaded, ALL)).as("the trees after loading").isEqualTo(trees(saved, ALL));
    }
  }

  @Test
  protected void threadsSharingAModelGetTheSerialTrees() throws InterruptedException {
    try (Harness<Sample> harness = simd()) {
      List<Runnable> callers = new ArrayList<>();
      for (int sentence : ALL) {
        List<Tree> serial = trees(harness, List.of(sentence));
        callers.add(
            () ->
                assertThat(Stream.generate(() -> trees(harness, List.of(sentence))).limit(10))
                    .as("the trees of a shared model")
                    .containsOnly(serial));
      }
      Concurrently.run(callers);
    }
  }

  /** {@link Tree} itself refuses a cycle and a second root. */
  private static void assertValid(Harness<Sample> harness, List<Integer> sentences) {
    List<Tree> trees = trees(harness, sentences);
    assertThat(trees.stream().map(Tree::words))
        .as("the words of the trees")
        .isEqualTo(sentences.stream().map(PACKING::length).toList());
    for (Tree tree : trees) {
      if (harness.model().parser.kind() == Tree.Kind.DEPENDENCIES) {
        assertThat(tree.size()).as("the nodes of a dependency tree").isEqualTo(tree.words());
        assertThat(tree.labels()).as("the relations").isSubsetOf(RELATIONS.names());
      } else {
        assertThat(IntStream.range(0, tree.words()).flatMap(w -> Arrays.stream(tree.children(w))))
            .as("the children of words in a phrase tree")
            .isEmpty();
      }
    }
  }

  private Harness<Sample> simd() {
    return Harness.simd(this::sample).randomise(1);
  }

  private Sample sample(Parameters parameters) {
    return new Sample(
        parser(parameters, shape(), RELATIONS),
        parameters.create(TOKENS, PACKING.rows(), shape().input(), Initializer.uniform(1)));
  }

  private static List<Tree> trees(Harness<Sample> harness, List<Integer> sentences) {
    return harness.infer((sample, scope) -> sample.parser.parse(sample.batch(sentences)));
  }

  private static double[] loss(Harness<Sample> harness, List<Integer> sentences) {
    return harness.infer((sample, scope) -> sample.loss(sentences).values());
  }

  private static Map<String, double[]> gradients(Harness<Sample> harness) {
    return harness.gradients((sample, scope) -> sample.loss(ALL));
  }

  /** A parser with a few fixed sentences, whose tokens are a parameter and are spelt as letters. */
  private record Sample(Parser parser, Tensor tokens) {
    Sequences batch(List<Integer> sentences) {
      int[] rows =
          sentences.stream()
              .flatMapToInt(i -> IntStream.range(PACKING.start(i), PACKING.start(i + 1)))
              .toArray();
      Packing packing = Packing.of(sentences.stream().mapToInt(PACKING::length).toArray());
      return new Sequences(tokens.gather(rows), packing)
          .withWords(Arrays.stream(rows).mapToObj(row -> Character.toString('a' + row)).toList());
    }

    Sequences withGold(List<Integer> sentences) {
      return batch(sentences).withTrees(sentences.stream().map(this::gold).toList());
    }

    Tensor loss(List<Integer> sentences) {
      return parser.loss(withGold(sentences));
    }

    private Tree gold(int sentence) {
      RandomGenerator random = new SplittableRandom(sentence);
      int words = PACKING.length(sentence);
      if (parser.kind() == Tree.Kind.PHRASES) {
        return RandomTrees.binary(words, random);
      }
      Tree tree = RandomTrees.dependencies(words, random);
      return tree.withLabels(
          IntStream.range(0, words)
              .mapToObj(word -> RELATIONS.names().get(word == tree.root() ? 2 : word % 2))
              .toList());
    }
  }
}
