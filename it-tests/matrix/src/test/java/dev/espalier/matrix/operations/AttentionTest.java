package dev.espalier.matrix.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.layers.MultiHeadAttention;
import dev.espalier.layers.Past;
import dev.espalier.layers.Positions;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AttentionTest {
  private static final Packing QUERIES = Packing.of(3, 1, 100);
  private static final Packing KEYS = Packing.of(3, 5, 110);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void blocksAgreeWithLinks(boolean causal) {
    AttentionMask mask = new AttentionMask(QUERIES, KEYS, causal);
    BiFunction<List<Tensor>, Scope, Tensor> attend =
        (in, scope) -> in.get(0).attend(in.get(1), in.get(2), mask, 2);
    try (Harness<List<Tensor>> blocks = Runtimes.SIMD.harness(AttentionTest::operands);
        Harness<List<Tensor>> links = Runtimes.FIRST_RELEASE.harness(AttentionTest::operands)) {
      BiFunction<List<Tensor>, Scope, double[]> values = attend.andThen(Tensor::values);
      Plain.assertClose("the values", blocks.infer(values), links.infer(values), 1e-5);
      Map<String, double[]> expected = links.gradients(attend);
      blocks
          .gradients(attend)
          .forEach((path, gradient) -> Plain.assertClose(path, gradient, expected.get(path), 1e-4));
    }
  }

  /** Scores of ±1000 pick one value, and equal ones the mean. The second sequence is all NaN. */
  @ParameterizedTest
  @EnumSource
  void eachQuerySeesItsOwnSequenceUpToItsOwnKey(Runtimes on) {
    AttentionMask mask = new AttentionMask(Packing.of(3, 1), Packing.of(4, 1), true);
    double[] mixed =
        infer(
            on,
            scope ->
                scope
                    .constant(4, 1, 1000, 0, -1000, Double.NaN)
                    .attend(
                        scope.constant(5, 1, 1, 2, 3, 4, Double.NaN),
                        scope.constant(5, 1, 10, 20, 60, 80, Double.NaN),
                        mask,
                        1));

    Plain.assertClose(
        "the first sequence", Arrays.copyOf(mixed, 3), new double[] {20, 30, 10}, 1e-6);
  }

  @Test
  void sinusoidsFollowThePaper() {
    double[] expected = {Math.sin(700), Math.cos(700), Math.sin(7), Math.cos(7), 0, 1, 0, 1};

    Plain.assertClose(
        "the waves",
        infer(Runtimes.SIMD, scope -> Positions.sinusoidal(scope, new int[] {700, 0}, 4)),
        expected,
        1e-6);
  }

  @Test
  void rotaryPositionsTurnEachHeadsHalves() {
    double[] turned =
        infer(
            Runtimes.SIMD,
            scope ->
                Positions.rotary(scope.constant(1, 8, 1, 0, 0, 1, 0, 2, 2, 0), new int[] {100}, 2));

    double[] first = {Math.cos(100), -Math.sin(1), Math.sin(100), Math.cos(1)};
    double[] second = {-2 * Math.sin(100), 2 * Math.cos(1), 2 * Math.cos(100), 2 * Math.sin(1)};
    Plain.assertClose("the row", turned, Plain.concat(first, second), 1e-6);
  }

  @Test
  void aCausalMaskAndAnEmptyPastGiveTheSame() {
    try (Harness<MultiHeadAttention> harness =
        Harness.simd(parameters -> MultiHeadAttention.rotary(parameters, 8, 2))) {
      Tensor x = harness.variable("x", KEYS.rows(), 8);

      assertThat(
              harness.<double[]>infer(
                  (layer, scope) -> layer.apply(x, new Past(new Sequences(x, KEYS))).values()))
          .isEqualTo(
              harness.infer((layer, scope) -> layer.apply(x, AttentionMask.causal(KEYS)).values()));
    }
  }

  @Test
  void whatDoesNotFitIsNamed() {
    assertThatThrownBy(() -> new AttentionMask(KEYS, QUERIES, true))
        .hasMessageContaining("sequence 1 has 1 for 5");
    assertThatThrownBy(
            () -> Harness.simd(parameters -> MultiHeadAttention.rotary(parameters, 6, 2)))
        .hasMessageContaining("a multiple of twice the heads");
    assertThatThrownBy(
            () ->
                infer(
                    Runtimes.SIMD,
                    scope -> {
                      Tensor x = scope.filled(2, 4, 0);
                      return x.attend(x, x, AttentionMask.full(KEYS), 2);
                    }))
        .hasMessageContaining("under a mask of 118 queries");
  }

  private static double[] infer(Runtimes on, Function<Scope, Tensor> function) {
    try (Harness<Parameters> harness = on.harness(parameters -> parameters)) {
      return harness.infer((parameters, scope) -> function.apply(scope).values());
    }
  }

  private static List<Tensor> operands(Parameters parameters) {
    return List.of(
        parameters.create("queries", QUERIES.rows(), 10, Initializer.uniform(1)),
        parameters.create("keys", KEYS.rows(), 10, Initializer.uniform(1)),
        parameters.create("values", KEYS.rows(), 6, Initializer.uniform(1)));
  }
}
