package dev.espalier.parsers.palm;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.assertClose;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.scale;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.softmax;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Encoder;
import dev.espalier.api.Labels;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.ParserSuite;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class PalmTest {
  private static final Shape SHAPE = new Shape(5, 6);
  private static final int LIMIT = 3;
  private static final int WIDTH = 2;
  private static final Palm.Options OPTIONS =
      new Palm.Options(Palm.Form.UNSUPERVISED, "lstm", LIMIT, LIMIT, WIDTH, 4, 1, 0);

  private static Palm palm(Parameters parameters, String form, int limit) {
    return (Palm)
        Installed.create(
            Encoder.class,
            "palm",
            parameters,
            SHAPE,
            "form=" + form,
            "span-limit=" + limit,
            "span-width=" + WIDTH,
            "scorer-width=4",
            "span-weight=1",
            "merge-dropout=0");
  }

  @Nested
  class Unsupervised extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return palm(parameters, "unsupervised", LIMIT);
    }
  }

  @Nested
  class Supervised extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return palm(parameters, "supervised", LIMIT);
    }
  }

  @Nested
  class Parsing extends ParserSuite {
    @Override
    protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
      return palm(parameters, "supervised", LIMIT);
    }
  }

  @Test
  void theAttentionLiesBetweenTheLowerLayersAndTheLast() {
    double[][] x = Plain.random(6, SHAPE.input(), 4);
    try (Harness<Palm> w = Harness.exact(p -> palm(p, "unsupervised", LIMIT)).randomise(1)) {
      double[][] expected =
          lstm(w, "upper.", attend(w, "attention.", lstm(w, "lower.0.forward.", x)));
      double[] tokens =
          w.infer(
              (palm, scope) ->
                  palm.encode(new Sequences(Plain.tensor(scope, x), Packing.of(x.length)))
                      .tokens()
                      .values());
      assertClose("the outputs", tokens, concat(expected), 1e-10);
    }
  }

  @Test
  void attentionEqualsADirectRunOverEachSpan() {
    double[][] h = Plain.random(7, SHAPE.hidden(), 4);
    try (Harness<SpanAttention> w =
        Harness.exact(p -> new SpanAttention(p, SHAPE.hidden(), OPTIONS)).randomise(1)) {
      double[][] expected = attend(w, "", h);
      double[] merged =
          w.infer(
              (attention, scope) ->
                  attention
                      .attend(Plain.tensor(scope, h), Packing.of(h.length), Optional.empty())
                      .merged()
                      .values());
      assertClose("the merged states", merged, concat(expected), 1e-10);
    }
  }

  @Test
  void spansStayExactOnLongText() {
    double[][] h = Plain.random(5000, SHAPE.hidden(), 4);
    try (Harness<RationalSpans> w =
        Harness.simd(p -> new RationalSpans(p, SHAPE.hidden(), WIDTH)).randomise(1)) {
      Spans spans = new Spans(Packing.of(h.length), 20, new int[1]);
      double[][] g =
          w.infer(
              (rational, scope) ->
                  Plain.rows(rational.encode(rational.gates(Plain.tensor(scope, h)), spans)));
      int t = h.length - 1;
      for (int length = 1; length <= 20; length++) {
        assertClose("a span", g[spans.before(t, length)], span(w, "", h, t - length, t - 1), 1e-5);
      }
    }
  }

  @Test
  void theRightBranchingFormBranchesRightBeyondTheSpanLimit() {
    Tree.Builder expected = new Tree.Builder();
    IntStream.range(0, 6).forEach(word -> expected.shift(""));
    IntStream.range(0, 5).forEach(phrase -> expected.reduce(2, ""));
    try (Harness<Palm> harness = Harness.simd(p -> palm(p, "right-branching", 2))) {
      List<Tree> trees =
          harness.infer(
              (palm, scope) ->
                  palm.parse(new Sequences(scope.filled(7, SHAPE.input(), 1), Packing.of(1, 6))));
      assertThat(trees).containsExactly(new Tree.Builder().shift("").build(), expected.build());
    }
  }

  /** ((a b) (c (d e))), whose phrases end before tokens 2 and 5. */
  @Test
  void supervisionAndParsingAgreeOnTheSpans() {
    Tree tree =
        new Tree.Builder()
            .shift("")
            .shift("")
            .reduce(2, "")
            .shift("")
            .shift("")
            .shift("")
            .reduce(2, "")
            .reduce(2, "")
            .reduce(2, "")
            .build();
    Packing marked = Packing.of(6);
    Spans spans = new Spans(marked, 20, new int[1]);
    double[] scores = new double[spans.count()];
    scores[spans.before(2, 2)] = Math.log(3);
    scores[spans.before(5, 2)] = Math.log(2);
    scores[spans.before(5, 3)] = Math.log(5);
    try (Harness<Parameters> harness = Harness.exact(parameters -> parameters)) {
      double loss =
          harness.infer(
              (unused, scope) -> {
                Tensor s = scope.constant(scores.length, 1, scores);
                SpanAttention.Scored result = new SpanAttention.Scored(spans, s);
                assertThat(SpanParsing.parse(result, marked)).containsExactly(tree);
                Tree binarised = tree.withLabels(List.of("", "", "", "", "", "NP", "", "VP", "S"));
                assertThat(SpanParsing.loss(result, marked, List.of(binarised)).value())
                    .as("without (d e)")
                    .isCloseTo(-(Math.log(0.75) + Math.log(0.5)) / 5, within(1e-12));
                return SpanParsing.loss(result, marked, List.of(tree)).value();
              });
      assertThat(loss)
          .isCloseTo(-(Math.log(0.75) + (Math.log(0.2) + Math.log(0.5)) / 2) / 5, within(1e-12));
    }
  }

  /** Equations 3 and 6. */
  private static double[][] attend(Harness<?> w, String path, double[][] h) {
    double[][] merged = new double[h.length][];
    for (int t = 0; t < h.length; t++) {
      double[][] g = new double[Math.min(t, LIMIT)][];
      double[] scores = new double[g.length];
      for (int k = 0; k < g.length; k++) {
        g[k] = span(w, path + "spans.", h, t - 1 - k, t - 1);
        scores[k] =
            w.linear(
                    path + "score",
                    tanh(add(w.linear(path + "query", h[t]), w.linear(path + "key", g[k]))))[0];
      }
      double[] context = new double[2 * WIDTH];
      for (int k = 0; k < g.length; k++) {
        context = add(context, scale(softmax(scores)[k], g[k]));
      }
      double[] gate = sigmoid(w.linear(path + "residual", concat(h[t], context)));
      merged[t] =
          add(
              multiply(gate, tanh(w.linear(path + "merge", concat(h[t], context)))),
              multiply(oneMinus(gate), h[t]));
    }
    return merged;
  }

  private static double[][] lstm(Harness<?> w, String path, double[][] x) {
    double[][] outputs = new double[x.length][];
    double[] c = new double[SHAPE.hidden()];
    for (int t = 0; t < x.length; t++) {
      double[] input = x[t];
      double[] h = t == 0 ? new double[c.length] : outputs[t - 1];
      Function<String, double[]> gate =
          name ->
              add(
                  add(
                      Plain.matmul(input, w.matrix(path + name + ".input")),
                      Plain.matmul(h, w.matrix(path + name + ".recurrent"))),
                  w.vector(path + name + ".bias"));
      c =
          add(
              multiply(sigmoid(gate.apply("forget")), c),
              multiply(sigmoid(gate.apply("input")), tanh(gate.apply("candidate"))));
      outputs[t] = multiply(sigmoid(gate.apply("output")), tanh(c));
    }
    return outputs;
  }

  /** Equation 1, run afresh from each end of the span [i, j]. */
  private static double[] span(Harness<?> w, String path, double[][] h, int i, int j) {
    double[] forwards = new double[WIDTH];
    double[] backwards = new double[WIDTH];
    for (int k = 0; k <= j - i; k++) {
      forwards = step(w.linear(path + "forward", h[i + k]), forwards);
      backwards = step(w.linear(path + "backward", h[j - k]), backwards);
    }
    return concat(forwards, backwards);
  }

  private static double[] step(double[] sums, double[] c) {
    double[] f = sigmoid(Arrays.copyOfRange(sums, 0, WIDTH));
    double[] u = multiply(oneMinus(f), tanh(Arrays.copyOfRange(sums, WIDTH, 2 * WIDTH)));
    return add(multiply(f, c), u);
  }
}
