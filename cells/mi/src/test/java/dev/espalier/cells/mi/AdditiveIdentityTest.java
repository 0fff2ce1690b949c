package dev.espalier.cells.mi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.Plain;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdditiveIdentityTest {
  /** A parameter's values follow from its path, so the two cells have the same W, U and b. */
  @ParameterizedTest
  @CsvSource({"rnn, after", "gru, before", "gru, after", "lstm, after"})
  void withAlphaZeroAndBetaOneACellIsTheClassicOne(String classic, String reset) {
    double[] additive = outputs(classic, Map.of("reset", reset));
    Plain.assertClose(
        "the outputs", outputs("mi-" + classic, settings(reset, "0")), additive, 1e-6);
    assertThat(outputs("mi-" + classic, settings(reset, "1"))[additive.length - 1])
        .isNotCloseTo(additive[additive.length - 1], within(1e-4));
  }

  private static Map<String, String> settings(String reset, String alpha) {
    return Map.of("reset", reset, "alpha", alpha, "state-beta", "1", "input-beta", "1");
  }

  private static double[] outputs(String model, Map<String, String> settings) {
    try (Harness<Encoder> harness =
        Harness.simd(
            parameters ->
                Installed.components(model, parameters, settings)
                    .create(Encoder.class, model, "", new Shape(3, 4)))) {
      return harness.infer(
          (encoder, scope) -> {
            Tensor tokens = Plain.tensor(scope, Plain.random(5, 3, 1));
            return encoder.encode(new Sequences(tokens, Packing.of(5))).tokens().values();
          });
    }
  }
}
