package dev.espalier.trees.tcm;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.assertClose;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.dot;
import static dev.espalier.testkit.Plain.map;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.scale;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.softmax;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.RandomTrees;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TcmTest {
  private static final Shape SHAPE = new Shape(5, 6);
  private static final int D = SHAPE.hidden();
  private static final int STEPS = 3;
  private static final Tree TREE = RandomTrees.binary(5, new SplittableRandom(3));
  private static final double[][] X = Plain.random(TREE.words(), SHAPE.input(), 4);

  private static Encoder tcm(Parameters parameters, Shape shape, String... settings) {
    String[] all =
        Stream.concat(Stream.of("steps=" + STEPS), Stream.of(settings)).toArray(String[]::new);
    return Installed.create(Encoder.class, "tcm", parameters, shape, all);
  }

  @Nested
  class RecurrentForm extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return tcm(parameters, shape, "fine-tune=true");
    }
  }

  @Nested
  class ConvolutionalForm extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return tcm(parameters, shape, "fine-tune=true", "form=convolutional");
    }
  }

  @Test
  void refusesAttentionThatCouldNeverSeeAMessage() {
    assertThatThrownBy(() -> Harness.simd(p -> tcm(p, SHAPE, "steps=1")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("raise tcm.steps");
  }

  @Test
  void theConvolutionMatchesThePapersEquations() {
    try (Harness<Encoder> w =
        Harness.exact(p -> tcm(p, SHAPE, "form=convolutional")).randomise(1)) {
      double[][] h = initialStates(w);
      for (int k = 0; k < STEPS; k++) {
        String layer = "communication." + k + ".";
        double[][] next = new double[TREE.size()][];
        for (int j = 0; j < TREE.size(); j++) {
          double[] sum = message(w, layer + "self", layer + "self-gate", h[j]);
          if (j >= TREE.words()) {
            sum =
                add(
                    sum,
                    message(w, layer + "up", layer + "left-gate", h[TREE.children(j)[0]]),
                    message(w, layer + "up", layer + "right-gate", h[TREE.children(j)[1]]));
          }
          if (j != TREE.root()) {
            sum = add(sum, message(w, layer + "down", layer + "down-gate", h[TREE.parent(j)]));
          }
          next[j] = map(sum, value -> Math.max(0, value));
        }
        h = next;
      }
      assertClose("the nodes", w.nodes(X, TREE), concat(h), 1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theRecurrenceMatchesThePapersEquations(boolean attention) {
    try (Harness<Encoder> w =
        Harness.exact(p -> tcm(p, SHAPE, "attention=" + attention)).randomise(1)) {
      double[][][] h = new double[STEPS + 1][TREE.size()][];
      double[][] c = new double[TREE.size()][D];
      h[0] = initialStates(w);
      for (int t = 1; t <= STEPS; t++) {
        for (int j = 0; j < TREE.size(); j++) {
          double[] sums =
              add(
                  w.linear("communication.input", channels(h[0], j)),
                  w.linear("communication.recurrent", channels(h[t - 1], j)));
          IntFunction<double[]> block = i -> Arrays.copyOfRange(sums, i * D, (i + 1) * D);
          c[j] =
              add(
                  multiply(sigmoid(block.apply(1)), c[j]),
                  multiply(sigmoid(block.apply(0)), tanh(block.apply(3))));
          h[t][j] = multiply(sigmoid(block.apply(2)), tanh(c[j]));
        }
      }
      double[][] expected = new double[TREE.size()][];
      Arrays.setAll(expected, j -> attention ? attend(h, j) : h[STEPS][j]);
      assertClose("the nodes", w.nodes(X, TREE), concat(expected), 1e-10);
    }
  }

  @Test
  void onlyTheCommunicationLearnsByDefault() {
    try (Harness<Encoder> harness = Harness.simd(p -> tcm(p, SHAPE)).randomise(1)) {
      harness
          .gradients(
              (tcm, scope) ->
                  tcm.encode(
                          new Sequences(Plain.tensor(scope, X), Packing.of(X.length))
                              .withTrees(List.of(TREE)))
                      .summary())
          .forEach(
              (path, gradient) ->
                  assertThat(dot(gradient, gradient) > 0)
                      .as(path)
                      .isEqualTo(path.startsWith("communication.")));
    }
  }

  /** What a tree LSTM alone makes of the weights at the same paths. */
  private static double[][] initialStates(Harness<?> tcm) {
    try (Harness<Encoder> tree =
        Harness.exact(p -> Installed.create(Encoder.class, "tree-lstm", p, SHAPE))) {
      tree.paths().forEach(path -> tree.set(path, tcm.vector(path)));
      double[] nodes = tree.nodes(X, TREE);
      return IntStream.range(0, TREE.size())
          .mapToObj(j -> Arrays.copyOfRange(nodes, j * D, (j + 1) * D))
          .toArray(double[][]::new);
    }
  }

  private static double[] message(Harness<?> w, String transform, String gate, double[] h) {
    return multiply(w.linear(transform, h), sigmoid(w.linear(gate, h)));
  }

  private static double[] channels(double[][] h, int j) {
    double[] up = new double[D];
    for (int child : TREE.children(j)) {
      up = add(up, h[child]);
    }
    return concat(h[j], up, j == TREE.root() ? new double[D] : h[TREE.parent(j)]);
  }

  private static double[] attend(double[][][] h, int j) {
    double[] scores = new double[STEPS];
    Arrays.setAll(scores, t -> dot(add(h[STEPS][j], position(STEPS)), add(h[t][j], position(t))));
    double[] weights = softmax(scores);
    double[] sum = new double[D];
    for (int t = 0; t < STEPS; t++) {
      sum = add(sum, scale(weights[t], h[t][j]));
    }
    return sum;
  }

  private static double[] position(int t) {
    double[] e = new double[D];
    for (int k = 0; 2 * k < D; k++) {
      e[2 * k] = Math.sin(t / Math.pow(10_000, 2.0 * k / D));
      e[2 * k + 1] = Math.cos(t / Math.pow(10_000, 2.0 * k / D));
    }
    return e;
  }
}
