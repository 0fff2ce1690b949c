package dev.espalier.anomaly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Exhibit;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RocTest {
  private static Roc of(double[] anomalous, double[] normal) {
    Roc roc = new Roc();
    Arrays.stream(anomalous).forEach(score -> roc.add(Label.ANOMALOUS, score));
    Arrays.stream(normal).forEach(score -> roc.add(Label.NORMAL, score));
    roc.add(Label.UNKNOWN, 1e9);
    return roc;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 1_000_000})
  void theAreaIsTheShareOfPairsInOrderWithTiesAsHalves(int distinctScores) {
    RandomGenerator random = new SplittableRandom(distinctScores);
    double[] anomalous = random.ints(23, 0, distinctScores).asDoubleStream().toArray();
    double[] normal = random.ints(101, -1, distinctScores).asDoubleStream().toArray();
    double wins = 0;
    for (double a : anomalous) {
      for (double n : normal) {
        wins += a == n ? 0.5 : (a > n ? 1 : 0);
      }
    }
    assertThat(of(anomalous, normal).area()).isCloseTo(wins / (23 * 101), within(1e-12));
  }

  @Test
  void bothZerosAreATie() {
    assertThat(of(new double[] {0.0}, new double[] {-0.0}).area()).isEqualTo(0.5);
  }

  @Test
  void aPositiveScoreIsAFlag() {
    Roc roc = of(new double[] {2, 1, 0, -1}, new double[] {3, 0, -2});
    assertThat(roc.precision()).isEqualTo(2 / 3.0);
    assertThat(roc.recall()).isEqualTo(0.5);
  }

  @Test
  void theCurveRisesAtOnceOrAlongATie() {
    Exhibit.Curve curve =
        ((Exhibit.Plot) of(new double[] {3, 1}, new double[] {1, 0}).plot("")).curves().get(0);
    assertThat(Stream.of(0.0, 0.25, 0.5, 1.0).map(x -> curve.y().get(curve.x().indexOf(x))))
        .containsExactly(0.5, 0.75, 1.0, 1.0);
  }
}
