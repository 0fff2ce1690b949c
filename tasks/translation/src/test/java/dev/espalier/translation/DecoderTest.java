package dev.espalier.translation;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.softmax;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecoderTest {
  private static final List<int[]> TARGETS =
      List.of(new int[] {2, 0}, new int[] {3, 1, 2, 0}, new int[] {3, 3, 0});

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void matchesTheEquationsOfAttentionalTranslation(boolean conditional) {
    try (Harness<Toy> harness = Harness.exact(Toy.of("gru", "rnn", conditional)).randomise(1)) {
      double[][] h =
          harness.infer((toy, scope) -> Plain.rows(toy.annotations(List.of(0)).values()));
      double[][] table = harness.matrix("words.table");
      double[] d = tanh(harness.linear("start", Plain.scale(1.0 / 3, add(h[0], h[1], h[2]))));
      double expected = 0;
      int last = TargetWords.END;
      for (int word : TARGETS.get(1)) {
        double[] t = table[last];
        d = conditional ? elman(harness, "reader", t, d) : d;
        double[] query = harness.linear("attention.query", d);
        double[] alpha =
            softmax(
                Stream.of(h)
                    .map(row -> tanh(add(query, harness.linear("attention.key", row))))
                    .mapToDouble(energy -> harness.linear("attention.score", energy)[0])
                    .toArray());
        double[] c = matmul(alpha, h);
        d = elman(harness, "writer", conditional ? c : concat(t, c), d);
        double[] out = tanh(harness.linear("readout", concat(t, d, c)));
        double[] scores = Stream.of(table).mapToDouble(row -> Plain.dot(row, out)).toArray();
        expected += Math.log(softmax(add(scores, harness.vector("bias")))[word]);
        last = word;
      }
      double actual = harness.infer((toy, scope) -> toy.logProbability(0, TARGETS.get(1)));
      assertThat(actual).isCloseTo(expected, within(1e-10));
    }
  }

  private static double[] elman(Harness<?> harness, String path, double[] x, double[] h) {
    return tanh(
        add(
            matmul(x, harness.matrix(path + ".candidate.input")),
            matmul(h, harness.matrix(path + ".candidate.recurrent")),
            harness.vector(path + ".candidate.bias")));
  }

  @ParameterizedTest
  @CsvSource({
    "syntax-nmt, gru, true",
    "lstm, lstm, false",
    "sru, sru, true",
    "gru, rrnn-b-maxplus, true"
  })
  void gradientsMatchFiniteDifferences(String model, String cell, boolean conditional) {
    try (Harness<Toy> harness = Harness.exact(Toy.of(model, cell, conditional)).randomise(1)) {
      harness.checkGradients((toy, scope) -> toy.decoder().loss(toy.annotations(Toy.ALL), TARGETS));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gru", "syntax-nmt"})
  void theLossOfABatchIsThatOfItsSentences(String model) {
    try (Harness<Toy> harness = Harness.simd(Toy.of(model, "gru", true)).randomise(1)) {
      double together =
          harness.infer(
              (toy, scope) -> toy.decoder().loss(toy.annotations(Toy.ALL), TARGETS).value());
      double apart =
          harness.infer(
              (toy, scope) ->
                  Toy.ALL.stream().mapToDouble(i -> -toy.logProbability(i, TARGETS.get(i))).sum());
      assertThat(together).isCloseTo(apart, within(1e-4));
    }
  }

  @Test
  void anEncoderThatLearnsItsTreesGivesItsWordsInTrainingToo() {
    try (Harness<Toy> harness = Harness.simd(Toy.of("spinn", "gru", true))) {
      harness.gradients(
          (toy, scope) -> {
            assertThat(scope.training()).isTrue();
            Tensor values = toy.annotations(Toy.ALL).values();
            assertThat(values.rows()).isEqualTo(Toy.SENTENCES.rows());
            return values.sum();
          });
    }
  }

  @Test
  void theCoverageSteersAttentionFromTheSecondWordOn() {
    try (Harness<Toy> harness = Harness.simd(Toy.of("syntax-nmt", "gru", true)).randomise(1)) {
      BiFunction<Toy, Scope, List<Double>> scores =
          (toy, scope) -> List.of(toy.logProbability(2, 3), toy.logProbability(2, 3, 2));
      List<Double> steered = harness.infer(scores);
      harness.set("encoder.coverage.energy.weight", new double[2 * 5]);
      List<Double> plain = harness.infer(scores);
      assertThat(steered.get(0)).isEqualTo(plain.get(0));
      assertThat(steered.get(1)).isNotEqualTo(plain.get(1));
    }
  }
}
