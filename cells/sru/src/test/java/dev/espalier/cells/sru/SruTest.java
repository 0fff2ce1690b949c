package dev.espalier.cells.sru;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.scale;
import static dev.espalier.testkit.Plain.sigmoid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Cell;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.layers.RecurrentLayer;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class SruTest {
  @Nested
  class Rescaled extends Variant {
    Rescaled() {
      super(6, new Sru.Options(-1, true, 0));
    }

    @Override
    double[] highway(Harness<?> weights, double[] x, double[] projected) {
      return scale(Math.sqrt(1 + 2 / Math.E), x);
    }
  }

  @Nested
  class ProjectedAndUnscaled extends Variant {
    ProjectedAndUnscaled() {
      super(6, new Sru.Options(0, false, 3));
    }

    @Override
    double[] highway(Harness<?> weights, double[] x, double[] projected) {
      return x;
    }
  }

  @Nested
  class NarrowerInput extends Variant {
    NarrowerInput() {
      super(5, new Sru.Options(0, true, 0));
    }
  }

  @Nested
  class NarrowerInputProjected extends Variant {
    NarrowerInputProjected() {
      super(5, new Sru.Options(0, true, 3));
    }
  }

  @Test
  void weightsStartWithTheVariancesOfThePaper() {
    Sru.Options options = new Sru.Options(-2, true, 0);
    try (Harness<Sru> sru =
        Harness.simd(parameters -> new Sru(parameters, new Shape(50, 4000), options))) {
      assertThat(50 * meanSquare(sru.vector("candidate.weight"))).isCloseTo(1, within(0.02));
      assertThat(50 * meanSquare(sru.vector("skip.weight")))
          .isCloseTo(1 + 2 * Math.exp(-2), within(0.02));
      for (String gate : List.of("forget", "reset")) {
        assertThat(50 * meanSquare(sru.vector(gate + ".weight"))).isCloseTo(0.5, within(0.01));
        assertThat(meanSquare(sru.vector(gate + ".peephole"))).isCloseTo(0.5, within(0.05));
      }
      assertThat(sru.vector("forget.bias")).containsOnly(0);
      assertThat(sru.vector("reset.bias")).containsOnly(-2);
    }
  }

  /** Section 3.2: unscaled, a layer keeps between a third and a half of its input's variance. */
  @Test
  void theScalingCorrectionRestoresTheVariance() {
    assertThat(varianceRatio(false)).isBetween(1 / 3.0, 1 / 2.0);
    assertThat(varianceRatio(true)).isBetween(0.85, 1.15);
  }

  private static double varianceRatio(boolean rescale) {
    Sru.Options options = new Sru.Options(0, rescale, 0);
    double[][] inputs = Plain.random(100, 128, 1);
    try (Harness<Sru> harness =
        Harness.simd(parameters -> new Sru(parameters, new Shape(128, 128), options))) {
      double[] outputs =
          harness.infer(
              (sru, scope) ->
                  new RecurrentLayer(sru, false)
                      .run(new Sequences(Plain.tensor(scope, inputs), Packing.of(inputs.length)))
                      .tokens()
                      .values());
      return meanSquare(outputs) / meanSquare(Plain.concat(inputs));
    }
  }

  private static double meanSquare(double[] values) {
    return Plain.dot(values, values) / values.length;
  }

  abstract static class Variant extends CellSuite {
    private final int input;
    private final Sru.Options options;

    Variant(int input, Sru.Options options) {
      this.input = input;
      this.options = options;
    }

    double[] highway(Harness<?> weights, double[] x, double[] projected) {
      return weights.linear("skip", projected);
    }

    @Override
    protected Shape shape() {
      return new Shape(input, 6);
    }

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new Sru(parameters, shape, options);
    }

    @Test
    void followsEquationsOneToFour() {
      assertComputes(
          (weights, inputs) -> {
            double[][] outputs = new double[inputs.length][];
            double[] c = new double[shape().hidden()];
            for (int t = 0; t < inputs.length; t++) {
              double[] x =
                  options.projection() > 0 ? weights.linear("projection", inputs[t]) : inputs[t];
              double[] f = gate(weights, "forget", x, c);
              double[] r = gate(weights, "reset", x, c);
              c = add(multiply(f, c), multiply(oneMinus(f), weights.linear("candidate", x)));
              outputs[t] =
                  add(multiply(r, c), multiply(oneMinus(r), highway(weights, inputs[t], x)));
            }
            return outputs;
          });
    }

    private static double[] gate(Harness<?> weights, String name, double[] x, double[] c) {
      return sigmoid(add(weights.linear(name, x), multiply(weights.vector(name + ".peephole"), c)));
    }
  }
}
