package dev.espalier.matrix.operations;

import static dev.espalier.api.Tensors.binaryCrossEntropy;
import static dev.espalier.api.Tensors.blockSums;
import static dev.espalier.api.Tensors.clamp;
import static dev.espalier.api.Tensors.constant;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.greater;
import static dev.espalier.api.Tensors.log;
import static dev.espalier.api.Tensors.logAddExp;
import static dev.espalier.api.Tensors.matVec;
import static dev.espalier.api.Tensors.min;
import static dev.espalier.api.Tensors.outer;
import static dev.espalier.api.Tensors.repeatColumns;
import static dev.espalier.api.Tensors.softplus;
import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.tile;
import static dev.espalier.api.Tensors.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Values and gradients that are known beforehand, with the extremes that break the naive forms. */
class OperationValuesTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double LN2 = Math.log(2);
  private static final double[] WIDE = {-INF, -1000, 0, 1000, INF};

  @ParameterizedTest
  @EnumSource
  void smoothFunctionsSaturate(Runtimes on) {
    check(on, Tensors::softplus, WIDE, of(0, 0, LN2, 1000, INF), of(0, 0, 0.5, 1, 1));
    check(on, Tensors::logSigmoid, WIDE, of(-INF, -1000, -LN2, 0, 0), of(1, 1, 0.5, 0, 0));
    check(on, Tensors::silu, WIDE, of(0, 0, 0, 1000, INF), of(0, 0, 0.5, 1, 1));
  }

  @ParameterizedTest
  @EnumSource
  void softplusKeepsItsTail(Runtimes on) {
    double tail = Math.exp(-30);
    check(on, x -> softplus(x).times(1 / tail), of(-30), of(1), of(1));
  }

  @ParameterizedTest
  @EnumSource
  void wavesHoldFarFromZero(Runtimes on) {
    double[] angles = {0, 0x1p-20, -1, 3.140625, 4.75, -1000, 31_416, 99_999, -3_000_001, INF};
    double[] sines = Plain.map(angles, Math::sin);
    double[] cosines = Plain.map(angles, Math::cos);
    check(on, Tensors::sin, angles, sines, cosines);
    check(on, Tensors::cos, angles, cosines, Plain.scale(-1, sines));
  }

  @ParameterizedTest
  @EnumSource
  void binaryCrossEntropyOfCertainAnswers(Runtimes on) {
    check(
        on,
        z -> binaryCrossEntropy(z, z.filled(1)),
        WIDE,
        of(INF, 1000, LN2, 0, 0),
        of(-1, -1, -0.5, 0, 0));
    check(
        on,
        z -> binaryCrossEntropy(z, z.filled(0)),
        WIDE,
        of(0, 0, LN2, 1000, INF),
        of(0, 0, 0.5, 1, 1));
    check(
        on,
        z -> binaryCrossEntropy(z, z.filled(0.25)),
        of(-1000, 0),
        of(250, LN2),
        of(-0.25, 0.25));
  }

  @ParameterizedTest
  @EnumSource
  void boundsAndTies(Runtimes on) {
    check(on, x -> clamp(x, 0, 1000), WIDE, of(0, 0, 0, 1000, 1000), of(0, 0, 1, 1, 0));
    check(on, x -> min(x.filled(0), x), WIDE, of(-INF, -1000, 0, 0, 0), of(1, 1, 1, 0, 0));
    check(
        on,
        x -> logAddExp(x, x.filled(1000)),
        WIDE,
        of(1000, 1000, 1000, 1000 + LN2, INF),
        of(0, 0, 0, 0.5, 1));
    check(
        on,
        x -> logAddExp(x, x),
        WIDE,
        of(-INF, LN2 - 1000, LN2, 1000 + LN2, INF),
        of(1, 1, 1, 1, 1));
  }

  @ParameterizedTest
  @EnumSource
  void whereStopsAnInfinity(Runtimes on) {
    check(
        on,
        x -> where(constant(x, 0, 0, 2, -1, 0), x, x.filled(7)),
        WIDE,
        of(7, 7, 0, 1000, 7),
        of(0, 0, 1, 1, 0));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIMD", "ND4J"})
  void whereStopsANaNInValueAndGradient(Runtimes on) {
    check(
        on,
        x -> where(greater(x, x.filled(0)), log(sqrt(x)).times(log(x)), x.times(3)),
        of(-1, 0, Math.E),
        of(-3, 0, 0.5),
        of(3, 3, 1 / Math.E));
    check(on, x -> where(x.filled(1), sqrt(x), x), of(-1), of(Double.NaN), of(Double.NaN));
  }

  @ParameterizedTest
  @EnumSource
  void acrossColumns(Runtimes on) {
    double[] x = {1, 2, 3, 4, 5, 6};
    check(on, Tensor::cumulativeSums, x, of(1, 3, 6, 10, 15, 21), of(6, 5, 4, 3, 2, 1));
    check(on, Tensor::cumulativeSums, of(1, INF, 2), of(1, INF, INF), of(3, 2, 1));
    check(on, y -> repeatColumns(y, 2), of(1, INF), of(1, 1, INF, INF), of(2, 2));
    check(on, y -> tile(y, 2), of(1, 2), of(1, 2, 1, 2), of(2, 2));
    check(on, y -> blockSums(y, 2), x, of(6, 15), of(1, 1, 1, 1, 1, 1));
    check(on, y -> y.fold(3, 2), x, of(9, 12), of(1, 1, 1, 1, 1, 1));
  }

  @ParameterizedTest
  @EnumSource
  void productsWithinARow(Runtimes on) {
    double[] x = {1, 2, 3, 4};
    check(
        on,
        a -> outer(a, constant(a, 1, 10, 100)),
        of(1, 2),
        of(1, 10, 100, 2, 20, 200),
        of(111, 111));
    check(
        on,
        a -> outer(a, constant(a, 1, 10, 2, 20), 2),
        x,
        of(1, 10, 2, 20, 6, 60, 8, 80),
        of(11, 11, 22, 22));
    check(on, m -> matVec(m, constant(m, 1, 10)), x, of(21, 43), of(1, 10, 1, 10));
    check(
        on,
        v -> matVec(constant(v, 1, 0, 1, 1, 0, 2, 3, 0), v, 2),
        x,
        of(1, 3, 8, 9),
        of(2, 1, 3, 2));
  }

  @Test
  void shapesThatDoNotFitAreNamed() {
    try (Harness<Tensor> harness = Harness.simd(parameters -> row(parameters, of(1, 2, 3)))) {
      Map<String, UnaryOperator<Tensor>> faults =
          Map.of(
              "3 columns do not split into 2", x -> blockSums(x, 2),
              "cannot repeat 3 columns 0 times in runs of 1", x -> repeatColumns(x, 0),
              "cannot fold 3 columns 2 times in runs of 1", x -> x.fold(2, 1),
              "no value lies from 1.0 to 0.0", x -> clamp(x, 1, 0));
      faults.forEach(
          (message, fault) ->
              assertThatThrownBy(() -> harness.infer((x, scope) -> fault.apply(x)))
                  .hasMessage(message));
    }
  }

  /** Checks the values, and the gradient of their sum, both eagerly and traced. */
  private static void check(
      Runtimes on,
      UnaryOperator<Tensor> function,
      double[] points,
      double[] values,
      double[] slopes) {
    try (Harness<Tensor> harness = on.harness(parameters -> row(parameters, points))) {
      for (UnaryOperator<Tensor> form : List.of(function, x -> fused(x, function))) {
        assertClose(harness.infer((x, scope) -> form.apply(x).values()), values);
        assertClose(harness.gradients((x, scope) -> form.apply(x).sum()).get("x"), slopes);
      }
    }
  }

  private static void assertClose(double[] actual, double[] expected) {
    assertThat(actual)
        .usingElementComparator(
            (a, b) -> Math.abs(a - b) / (1 + Math.abs(b)) < 1e-6 ? 0 : a.compareTo(b))
        .containsExactly(expected);
  }

  private static Tensor row(Parameters parameters, double[] values) {
    return parameters.create("x", 1, values.length, (rows, columns, random) -> values);
  }

  private static double[] of(double... values) {
    return values;
  }
}
