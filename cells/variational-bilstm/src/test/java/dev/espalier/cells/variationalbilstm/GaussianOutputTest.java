package dev.espalier.cells.variationalbilstm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class GaussianOutputTest {
  private static final double DEVIATION = 0.6;

  /**
   * Ignoring the past would score -1.42 and a variance of one -1.10. A score well above the best
   * possible would mean that the future had leaked in.
   */
  @Test
  void learnsTheMeanAndVarianceOfANoisySeries() {
    double best = -Math.log(2 * Math.PI * Math.E * DEVIATION * DEVIATION) / 2;
    try (Model model =
        Espalier.builder()
            .threads(1)
            .build()
            .train("regress", "variational-bilstm")
            .on(series(1))
            .set("gaussian-output", 1)
            .set("hidden", 16)
            .set("window", 4)
            .set("train.rate", 0.01)
            .set("train.epochs", 6)
            .run()) {
      Scores scores = model.evaluate(series(2));
      assertThat(scores.get("next_row_log_likelihood")).isCloseTo(best, within(0.07));
      assertThat(scores.get("mse")).isCloseTo(DEVIATION * DEVIATION, within(0.05));
    }
  }

  @Test
  void addsTheWeightedDensityOfEachNextRowWithinASequence() {
    double[][] x = Plain.random(4, 1, 1);
    double[][] encoded = Plain.random(4, 3, 2);
    BiFunction<GaussianOutput, Scope, Tensor> score =
        (output, scope) -> {
          output.score(
              Plain.tensor(scope, encoded),
              new Sequences(Plain.tensor(scope, x), Packing.of(1, 3)));
          return scope.filled(1, 1, 0);
        };
    try (Harness<GaussianOutput> harness =
        Harness.exact(p -> new GaussianOutput(p.child("layer"), new Shape(1, 3), 0.5))
            .randomise(1)) {
      double nats = 0;
      for (int row = 1; row <= 2; row++) {
        double[] y = harness.linear("layer", encoded[row]);
        double variance = Math.exp(12 * Math.tanh(y[1] / 12));
        nats +=
            (Math.pow(x[row + 1][0] - y[0], 2) / variance + Math.log(2 * Math.PI * variance)) / 2;
      }
      double added =
          harness.train(1, (m, pass) -> Harness.withAddedLosses(score.apply(m, pass)).value());
      assertThat(added).isCloseTo(0.5 * nats / 2, within(1e-12));
      harness.checkGradients(score);
    }
  }

  /** Autoregressive, with a variance of one. */
  private static Source series(long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    return Source.ofText(
        "series.csv",
        DoubleStream.iterate(0, x -> -0.8 * x + DEVIATION * random.nextGaussian())
            .limit(2000)
            .mapToObj(Double::toString)
            .collect(Collectors.joining("\n", "value\n", "\n")));
  }
}
