package dev.espalier.cells.lowrank;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.sigmoid;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class LowRankHighwayTest {
  @Nested
  class OnEachTokenAlone extends Variant {
    OnEachTokenAlone() {
      super(new LowRankHighway.Options(new Factoring(2, false, false, 0), 1, 1, -1, 0));
    }
  }

  @Nested
  class TiedOnAWindow extends Variant {
    TiedOnAWindow() {
      super(new LowRankHighway.Options(new Factoring(2, true, true, 0), 2, 4, -1, 0));
    }
  }

  @Test
  void theGatesStartShutAndDropoutActsInTrainingAlone() {
    LowRankHighway.Options options =
        new LowRankHighway.Options(new Factoring(2, false, false, 0), 1, 1, -3, 0.5);
    try (Harness<Encoder> harness =
        Harness.simd(parameters -> new LowRankHighway(parameters, new Shape(2, 16), options))) {
      assertThat(harness.vector("0.transform.bias")).containsOnly(-3);

      BiFunction<Encoder, Scope, double[]> output =
          (model, scope) ->
              model.encode(new Sequences(scope.filled(1, 2, 1), Packing.of(1))).tokens().values();
      assertThat(harness.infer(output))
          .isEqualTo(harness.infer(output))
          .isNotEqualTo(harness.train(1, output));
    }
  }

  abstract static class Variant extends EncoderSuite {
    private final LowRankHighway.Options options;

    Variant(LowRankHighway.Options options) {
      this.options = options;
    }

    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return new LowRankHighway(parameters, shape, options);
    }

    @Test
    void followsThePaper() {
      assertComputes(
          (weights, inputs) ->
              IntStream.range(0, inputs.length)
                  .mapToObj(t -> network(weights, window(inputs, t)))
                  .toArray(double[][]::new));
    }

    private double[] window(double[][] inputs, int t) {
      return Plain.concat(
          IntStream.range(0, options.context())
              .mapToObj(lag -> lag <= t ? inputs[t - lag] : new double[shape().input()])
              .toArray(double[][]::new));
    }

    private double[] network(Harness<?> weights, double[] u) {
      double[] x = rectified(add(Plain.matmul(u, weights.matrix("input")), weights.vector("bias")));
      for (int layer = 0; layer < options.layers(); layer++) {
        FullMatrices full = new FullMatrices(weights, options.factoring(), layer + ".");
        double[] pi = rectified(add(full.times("proposal", x), full.bias("proposal")));
        double[] tau = sigmoid(add(full.times("transform", x), full.bias("transform")));
        x = add(multiply(pi, tau), multiply(x, oneMinus(tau)));
      }
      return x;
    }

    private static double[] rectified(double[] x) {
      return Plain.map(x, value -> Math.max(value, 0));
    }
  }
}
