package dev.espalier.trees.crvnn;

import static dev.espalier.testkit.Plain.assertClose;
import static dev.espalier.testkit.Plain.concat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrvnnTest {
  private static final Shape SHAPE = new Shape(5, 6);

  private static Crvnn crvnn(Parameters parameters, String... settings) {
    String[] all =
        Stream.concat(Stream.of("cell-dropout=0", "transition-features=3"), Stream.of(settings))
            .toArray(String[]::new);
    return (Crvnn) Installed.create(Encoder.class, "crvnn", parameters, SHAPE, all);
  }

  private static Sequences sequence(Scope scope, double[][] x) {
    return new Sequences(Plain.tensor(scope, x), Packing.of(x.length));
  }

  @Nested
  class WithItsOwnCell extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return crvnn(parameters);
    }
  }

  @Nested
  class WithATreeLstm extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return crvnn(parameters, "composer=tree-lstm", "reach=1");
    }
  }

  @ParameterizedTest
  @CsvSource({"0.01, false", "0.5, true"})
  void matchesThePapersEquations(double threshold, boolean haltsEarly) {
    double[][] x = Plain.random(8, SHAPE.input(), 4);
    try (Harness<Crvnn> harness =
        Harness.exact(p -> crvnn(p, "halt-threshold=" + threshold)).randomise(1)) {
      harness.set("decision.score.bias", 2);
      PlainCrvnn plain = new PlainCrvnn(harness);
      assertThat(plain.run(x, threshold) < x.length - 1).isEqualTo(haltsEarly);
      double penalty = -Math.log(plain.e[x.length] / Arrays.stream(plain.e, 1, x.length + 1).sum());
      harness.train(
          1,
          (crvnn, pass) -> {
            assertClose(
                "the positions",
                crvnn.encode(sequence(pass, x)).tokens().values(),
                concat(Arrays.copyOfRange(plain.r, 1, x.length + 1)),
                1e-10);
            return assertThat(Harness.withAddedLosses(pass.filled(1, 1, 0)).value())
                .isCloseTo(haltsEarly ? 0 : 0.01 * penalty, within(1e-12));
          });
    }
  }

  @Test
  void forcedDecisionsReproduceTableOne() {
    double[][] x = Plain.random(6, SHAPE.input(), 4);
    double[][] decisions = {{0, 1, 0, 0, 1, 0}, {1, 0, 0, 1, 0, 0}, {0, 0, 1, 0, 0, 0}};
    List<double[]> existence = new ArrayList<>();
    Decision forced =
        (level, left, output) -> {
          double[] c = decisions[existence.size()];
          existence.add(level.existence().rows(1, 7).values());
          return output.scope().constant(8, 1, concat(new double[1], c, new double[1]));
        };
    try (Harness<Crvnn> harness = Harness.exact(CrvnnTest::crvnn).randomise(1)) {
      PlainCrvnn f = new PlainCrvnn(harness);
      double[][] w = Arrays.stream(x).map(f::leaf).toArray(double[][]::new);
      double[] first = f.cell(w[0], f.cell(w[1], w[2]));
      double[] second = f.cell(w[3], f.cell(w[4], w[5]));
      Tree tree =
          harness.infer(
              (crvnn, scope) -> {
                Encoding encoding = crvnn.encode(sequence(scope, x), forced);
                assertClose("position 3", encoding.tokens().rows(2, 3).values(), first, 1e-10);
                assertClose("the root", encoding.summary().values(), f.cell(first, second), 1e-10);
                return encoding.induced().get(0);
              });
      assertThat(existence)
          .containsExactly(
              new double[] {1, 1, 1, 1, 1, 1},
              new double[] {1, 0, 1, 1, 0, 1},
              new double[] {0, 0, 1, 0, 0, 1});
      Tree.Builder expected = new Tree.Builder();
      for (int half = 0; half < 2; half++) {
        expected.shift("").shift("").shift("").reduce(2, "").reduce(2, "");
      }
      assertThat(tree).isEqualTo(expected.reduce(2, "").build());
    }
  }

  @Test
  void aHaltedSequenceCostsNoMoreWork() {
    List<Integer> rows = new ArrayList<>();
    // Every other existing word moves, so a sequence of 2ᵏ words takes k iterations.
    Decision halving =
        (level, left, output) -> {
          int stride = 1 << rows.size();
          double[] c = new double[level.packing().rows()];
          for (int i = 0; i < level.sequences().size(); i++) {
            int start = level.packing().start(i);
            level
                .movable(i)
                .filter(row -> (row - start) % (2 * stride) == stride)
                .forEach(row -> c[row] = 1);
          }
          rows.add(c.length);
          return output.scope().constant(c.length, 1, c);
        };
    try (Harness<Crvnn> harness = Harness.simd(CrvnnTest::crvnn)) {
      harness.infer(
          (crvnn, scope) ->
              crvnn.encode(
                  new Sequences(scope.filled(21, SHAPE.input(), 1), Packing.of(4, 1, 16)),
                  halving));
    }
    assertThat(rows).containsExactly(6 + 18, 6 + 18, 18, 18);
  }
}
