package dev.espalier.cells.ef;

import static dev.espalier.cells.ef.PlainEf.each;
import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.Harness;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EfCellsTest {
  @Nested
  class Rnn extends Variant {
    Rnn() {
      super(EfRnn::new);
    }

    /** Equations 11 and 12. */
    @Override
    double[] step(PlainEf ef, double[] x, double[][] state) {
      state[0] = tanh(ef.gate("candidate", x, state[0]));
      return tanh(ef.map("output", state[0]));
    }
  }

  @Nested
  class Gru extends Variant {
    Gru() {
      super(EfGru::new);
    }

    /** Equations 43-46. */
    @Override
    double[] step(PlainEf ef, double[] x, double[][] state) {
      double[] y = state[0];
      double[] z = sigmoid(ef.gate("update", x, y));
      double[] r = sigmoid(ef.gate("reset", x, y));
      double[] n =
          tanh(add(ef.map("candidate.input", x), each(r, ef.map("candidate.recurrent", y))));
      state[0] = add(each(n, z), each(y, oneMinus(z)));
      return state[0];
    }
  }

  @Nested
  class Lstm extends Variant {
    Lstm() {
      super(EfLstm::new);
    }

    /** Equations 13-18. */
    @Override
    double[] step(PlainEf ef, double[] x, double[][] state) {
      double[] g = tanh(ef.biasedGate("candidate", x, state[0]));
      double[] i = sigmoid(ef.biasedGate("input", x, state[0]));
      double[] f = sigmoid(ef.biasedGate("forget", x, state[0]));
      double[] o = sigmoid(ef.biasedGate("output", x, state[0]));
      state[1] = add(each(i, g), each(f, state[1]));
      state[0] = each(o, tanh(state[1]));
      return state[0];
    }
  }

  interface Maker {
    Cell make(Parameters parameters, Shape shape, EfOptions options);
  }

  abstract static class Variant extends CellSuite {
    private final Maker maker;
    private int rank;

    Variant(Maker maker) {
      this.maker = maker;
    }

    /** Moves the state on, and returns the output. */
    abstract double[] step(PlainEf ef, double[] x, double[][] state);

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return maker.make(parameters, shape, new EfOptions(rank));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void followsThePaper(int factorisedAt) {
      rank = factorisedAt;
      assertComputes(
          (weights, inputs) -> {
            double[][] state = new double[2][shape().hidden()];
            return Arrays.stream(inputs)
                .map(x -> step(new PlainEf(weights), x, state))
                .toArray(double[][]::new);
          });
    }

    @Test
    void theFactorsGetTheirGradientsInAnyBatch() {
      rank = 2;
      gradientsMatchFiniteDifferences();
      aSequenceGivesTheSameAloneAndInAnyBatch();
    }
  }

  @Test
  void theOperatorGivesZeroForAZero() {
    try (Harness<String> harness = Harness.simd(parameters -> "no model")) {
      double[] sums =
          harness.infer(
              (model, scope) ->
                  EfOperator.product(
                          scope.constant(1, 3, 2, -3, 0), scope.constant(3, 2, 1, 0, 4, -5, 6, 7))
                      .values());
      assertThat(sums).containsExactly(3 - 7, 8);
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 260, 220, 180, 150", "8, 608, 352, 432, 240", "18, 2808, 792, 2052, 540"})
  void theParametersAreThoseOfTableV(int width, int lstm, int wmfLstm, int gru, int wmfGru) {
    assertThat(count(EfLstm::new, width, 0)).isEqualTo(lstm);
    assertThat(count(EfLstm::new, width, 2)).isEqualTo(wmfLstm);
    assertThat(count(EfGru::new, width, 0)).isEqualTo(gru);
    assertThat(count(EfGru::new, width, 2)).isEqualTo(wmfGru);
  }

  @ParameterizedTest
  @CsvSource({
    "5, 980, 526, 741, 390",
    "8, 2451.2, 1187.2, 1848, 883.2",
    "18, 12139, 5263.2, 9126, 3931.2"
  })
  void theEnergiesAreThoseOfTableII(
      int width, double lstm, double efLstm, double gru, double efGru) {
    Shape shape = new Shape(width, width);
    double[] estimates =
        Stream.of(Cost.lstm(shape), Cost.efLstm(shape), Cost.gru(shape), Cost.efGru(shape))
            .mapToDouble(Cost::picojoules)
            .toArray();
    assertThat(estimates).containsExactly(new double[] {lstm, efLstm, gru, efGru}, within(0.25));
  }

  private static int count(Maker maker, int width, int rank) {
    try (Harness<Cell> harness =
        Harness.simd(
            parameters -> maker.make(parameters, new Shape(width, width), new EfOptions(rank)))) {
      return harness.paths().stream().mapToInt(path -> harness.vector(path).length).sum();
    }
  }
}
