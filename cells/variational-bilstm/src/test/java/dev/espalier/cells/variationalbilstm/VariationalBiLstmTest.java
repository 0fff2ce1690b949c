package dev.espalier.cells.variationalbilstm;

import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.cells.variationalbilstm.VariationalOptions.Prior;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class VariationalBiLstmTest {
  private static final Shape SHAPE = new Shape(3, 4);
  private static final double[][] TEXT = Plain.random(4, SHAPE.input(), 1);

  @Nested
  class LearnedPrior extends Variant {
    LearnedPrior() {
      super(Prior.LEARNED);
    }
  }

  @Nested
  class FixedPrior extends Variant {
    FixedPrior() {
      super(Prior.FIXED);
    }
  }

  /** Nothing is skipped, since a skipped gradient is not the slope of the loss. */
  abstract static class Variant extends EncoderSuite {
    private final VariationalOptions options;

    Variant(Prior prior) {
      options = options(prior, 0);
    }

    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return new VariationalBiLstm(parameters, shape, options);
    }

    @Test
    void followsThePriorOutsideTraining() {
      assertComputes((weights, x) -> new Transcription(weights, options).fromPrior(x));
    }

    @Test
    void followsThePosteriorInTraining() {
      try (Harness<Encoder> harness = Harness.exact(p -> encoder(p, SHAPE)).randomise(1)) {
        double[] expected =
            harness.train(
                1,
                (m, pass) ->
                    new Transcription(harness, options).fromPosterior(TEXT, pass.random()));
        assertClose("the outputs and the cost", outputsAndCost(harness), expected, 1e-10);
      }
    }
  }

  @Test
  void skippingChangesGradientsAndNoValue() {
    try (Harness<Encoder> never = simd(0);
        Harness<Encoder> always = simd(1)) {
      assertClose("the outputs and the cost", outputsAndCost(always), outputsAndCost(never), 1e-6);
      Map<String, double[]> whole = never.gradients(VariationalBiLstmTest::tokens);
      Map<String, double[]> skipped = always.gradients(VariationalBiLstmTest::tokens);
      assertThat(whole.get("backward.output.input")).doesNotContain(0);
      assertThat(Plain.map(skipped.get("backward.output.input"), Math::abs)).containsOnly(0);
      assertThat(skipped.get("posterior.output.bias")).doesNotContain(0);
    }
  }

  @Test
  void aSkippedStepsCostDoesNotReachTheForwardLstm() {
    BiFunction<Encoder, Scope, Tensor> costAlone = (m, scope) -> tokens(m, scope).times(0);
    try (Harness<Encoder> never = simd(0);
        Harness<Encoder> always = simd(1)) {
      assertThat(never.gradients(costAlone).get("forward.output.bias")).doesNotContain(0);
      assertThat(Plain.map(always.gradients(costAlone).get("forward.output.bias"), Math::abs))
          .containsOnly(0);
    }
  }

  @Test
  void generationNeedsNeitherTheBackwardLstmNorThePosterior() {
    try (Harness<Encoder> harness = simd(0)) {
      double[] before = harness.infer((m, scope) -> tokens(m, scope).values());
      for (String path : harness.paths()) {
        if (path.matches("(backward|posterior|past)\\..*")) {
          harness.set(path, Plain.map(harness.vector(path), value -> Double.NaN));
        }
      }
      assertThat(outputsAndCost(harness)).contains(Double.NaN);
      assertClose("the outputs", harness.infer((m, scope) -> tokens(m, scope).values()), before, 0);
    }
  }

  private static double[] outputsAndCost(Harness<Encoder> harness) {
    return harness.train(
        1,
        (m, pass) ->
            Plain.concat(
                tokens(m, pass).values(), Harness.withAddedLosses(pass.filled(1, 1, 0)).values()));
  }

  private static Tensor tokens(Encoder encoder, Scope scope) {
    return encoder
        .encode(new Sequences(Plain.tensor(scope, TEXT), Packing.of(TEXT.length)))
        .tokens();
  }

  private static Harness<Encoder> simd(double skip) {
    return Harness.<Encoder>simd(p -> new VariationalBiLstm(p, SHAPE, options(Prior.LEARNED, skip)))
        .randomise(1);
  }

  private static VariationalOptions options(Prior prior, double skip) {
    return new VariationalOptions(2, 3, 7, prior, 0.3, 0.7, skip, 0);
  }
}
