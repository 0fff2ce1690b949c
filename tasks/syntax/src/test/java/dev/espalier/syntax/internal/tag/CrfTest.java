package dev.espalier.syntax.internal.tag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Crf;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests a class of {@code layers}, which lies below the test kit and so cannot use it. */
class CrfTest {
  private static final int TAGS = 3;
  private static final Packing PACKING = Packing.of(4, 1, 5, 2);
  private static final int[] GOLD = {0, 2, 0, 1, 2, 2, 0, 1, 0, 1, 0, 2};
  private static final Crf.Rules FREE = (previous, next) -> true;

  /** Tag 1 only follows tag 0, and tag 0 is never last. */
  private static final Crf.Rules STRICT =
      (previous, next) -> next == 1 ? previous == 0 : !(previous == 0 && next == Crf.EDGE);

  private static Harness<Crf> simd(Crf.Rules rules) {
    return Harness.simd(parameters -> new Crf(parameters, TAGS, rules));
  }

  private static List<int[]> everyPath(int length) {
    return IntStream.range(0, (int) Math.pow(TAGS, length))
        .mapToObj(
            n -> IntStream.range(0, length).map(t -> n / (int) Math.pow(TAGS, t) % TAGS).toArray())
        .toList();
  }

  private static ToDoubleFunction<int[]> scorer(
      Harness<Crf> harness, double[][] emissions, int first) {
    double[][] transitions = harness.matrix("transitions");
    double[] start = harness.vector("start");
    double[] end = harness.vector("end");
    return path -> {
      double score = start[path[0]] + end[path[path.length - 1]];
      for (int t = 0; t < path.length; t++) {
        score += emissions[first + t][path[t]] + (t > 0 ? transitions[path[t - 1]][path[t]] : 0);
      }
      return score;
    };
  }

  private static boolean obeys(int[] path, Crf.Rules rules) {
    return IntStream.rangeClosed(0, path.length)
        .allMatch(
            t -> rules.allow(t > 0 ? path[t - 1] : Crf.EDGE, t < path.length ? path[t] : Crf.EDGE));
  }

  private static int[] part(int[] rows, int sequence) {
    int first = PACKING.start(sequence);
    return Arrays.copyOfRange(rows, first, first + PACKING.length(sequence));
  }

  @Test
  void theLossEqualsEnumerationOfTheLegalPaths() {
    try (var harness =
        Harness.exact(parameters -> new Crf(parameters, TAGS, STRICT)).randomise(1)) {
      double[][] emissions = Plain.random(PACKING.rows(), TAGS, 2);
      double[] losses =
          harness.infer(
              (crf, scope) -> crf.loss(Plain.tensor(scope, emissions), PACKING, GOLD).values());
      for (int i = 0; i < PACKING.sequences(); i++) {
        ToDoubleFunction<int[]> score = scorer(harness, emissions, PACKING.start(i));
        double partition =
            everyPath(PACKING.length(i)).stream()
                .filter(path -> obeys(path, STRICT))
                .mapToDouble(score)
                .map(Math::exp)
                .sum();
        assertThat(losses[i])
            .isCloseTo(Math.log(partition) - score.applyAsDouble(part(GOLD, i)), within(1e-9));
      }
    }
  }

  @Test
  void theBestPathEqualsEnumeration() {
    for (Crf.Rules rules : List.of(FREE, STRICT)) {
      try (var harness = simd(rules)) {
        for (int seed = 0; seed < 20; seed++) {
          harness.randomise(seed);
          double[][] emissions = Plain.random(PACKING.rows(), TAGS, seed);
          int[] found =
              harness.infer((crf, scope) -> crf.bestPaths(Plain.tensor(scope, emissions), PACKING));
          for (int i = 0; i < PACKING.sequences(); i++) {
            int[] best =
                everyPath(PACKING.length(i)).stream()
                    .filter(path -> obeys(path, rules))
                    .max(Comparator.comparingDouble(scorer(harness, emissions, PACKING.start(i))))
                    .orElseThrow();
            assertThat(part(found, i)).isEqualTo(best);
          }
        }
      }
    }
  }

  @Test
  void gradientsMatchDifferences() {
    try (var harness = Harness.exact(parameters -> new Crf(parameters, TAGS, FREE)).randomise(1)) {
      Tensor emissions = harness.variable("emissions", PACKING.rows(), TAGS);
      harness.checkGradients((crf, scope) -> crf.loss(emissions, PACKING, GOLD));
    }
  }

  @Test
  void aLongSequenceOfHugeScoresKeepsItsLossAndGradientIn32Bits() {
    int length = 20_000;
    double[] row = {1000, -1000, 1000};
    int[] gold = new int[length];
    gold[length / 2] = 1;
    try (var harness = simd(FREE)) {
      Tensor emissions = harness.variable("emissions", length, TAGS);
      harness.set(
          "emissions", IntStream.range(0, length * TAGS).mapToDouble(i -> row[i % TAGS]).toArray());
      BiFunction<Crf, Scope, Tensor> loss =
          (crf, scope) -> crf.loss(emissions, Packing.of(length), gold);

      assertThat(harness.infer(loss.andThen(Tensor::value)))
          .isCloseTo(2000 + length * Math.log(2), withinPercentage(0.1));
      assertThat(harness.gradients(loss).get("emissions"))
          .usingComparatorWithPrecision(1e-3)
          .startsWith(-0.5, 0, 0.5)
          .containsSequence(0.5, -1, 0.5)
          .endsWith(-0.5, 0, 0.5);
    }
  }
}
