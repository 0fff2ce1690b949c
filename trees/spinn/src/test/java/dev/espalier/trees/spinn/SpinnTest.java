package dev.espalier.trees.spinn;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.assertClose;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.softmax;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Labels;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.run.Tally;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.ParserSuite;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.RandomTrees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpinnTest {
  private static final Shape SHAPE = new Shape(5, 6);
  private static final int TRACKER = 4;
  private static final int WORDS = 6;
  private static final double[][] X = Plain.random(WORDS, SHAPE.input(), 4);
  private static final Tree TREE = RandomTrees.binary(WORDS, new SplittableRandom(3));

  private static Spinn spinn(Parameters parameters, Shape shape, String form) {
    return (Spinn)
        Installed.create(
            Encoder.class, "spinn", parameters, shape, "form=" + form, "tracker-width=" + TRACKER);
  }

  private static Harness<Spinn> exact(String form) {
    return Harness.exact(parameters -> spinn(parameters, SHAPE, form)).randomise(1);
  }

  private static Sequences sentence(Scope scope) {
    return new Sequences(Plain.tensor(scope, X), Packing.of(WORDS));
  }

  @Nested
  class Untracked extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return spinn(parameters, shape, "untracked");
    }
  }

  @Nested
  class Tracked extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return spinn(parameters, shape, "tracked");
    }
  }

  @Nested
  class Joint extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return spinn(parameters, shape, "joint");
    }
  }

  @Nested
  class Parsing extends ParserSuite {
    @Override
    protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
      return spinn(parameters, shape, "joint");
    }
  }

  @Test
  void withoutItsTrackerItIsTheTreeLstm() {
    try (Harness<Spinn> spinn = exact("untracked");
        Harness<Encoder> tree =
            Harness.exact(p -> Installed.create(Encoder.class, "tree-lstm", p, SHAPE))) {
      tree.paths().forEach(path -> tree.set(path, spinn.vector("composer." + path)));
      assertClose("the nodes", spinn.nodes(X, TREE), tree.nodes(X, TREE), 1e-12);
    }
  }

  @Test
  void followsGivenTransitionsAsThePaperDoes() {
    try (Harness<Spinn> harness = exact("tracked")) {
      PlainSpinn plain = new PlainSpinn(harness);
      for (int node : TREE.bottomUp()) {
        plain.track();
        plain.advance(node >= WORDS);
      }
      double[] nodes = harness.nodes(X, TREE);
      assertClose(
          "the root",
          Arrays.copyOfRange(nodes, nodes.length - SHAPE.hidden(), nodes.length),
          plain.top(0)[0],
          1e-10);
    }
  }

  @Test
  void addsTheWeightedLossOfTheTransitions() {
    try (Harness<Spinn> harness = exact("joint")) {
      PlainSpinn plain = new PlainSpinn(harness);
      double loss = 0;
      for (int node : TREE.bottomUp()) {
        double[] p = softmax(harness.linear("transitions", plain.track()));
        loss -= Math.log(p[node < WORDS ? 0 : 1]) / TREE.size();
        plain.advance(node >= WORDS);
      }
      double added =
          harness.train(
              1,
              (spinn, pass) -> {
                spinn.encode(sentence(pass).withTrees(List.of(TREE)));
                return Harness.withAddedLosses(pass.filled(1, 1, 0)).value();
              });
      assertThat(added).isCloseTo(3.9 * loss, within(1e-10));
    }
  }

  @Test
  void choosesTransitionsAsThePaperDoes() {
    try (Harness<Spinn> harness = exact("joint")) {
      harness.set("transitions.weight", concat(Plain.random(TRACKER, 2, 9)));
      harness.set("transitions.bias", 0, 0);
      PlainSpinn plain = new PlainSpinn(harness);
      for (int t = 0; t < 2 * WORDS - 1; t++) {
        double[] scores = harness.linear("transitions", plain.track());
        plain.advance(plain.stack.size() > 1 && (plain.shifted == WORDS || scores[1] > scores[0]));
      }
      assertThat(harness.<List<Tree>>infer((spinn, scope) -> spinn.parse(sentence(scope))))
          .containsExactly(plain.tree.build());
      assertClose(
          "the summary",
          harness.infer((spinn, scope) -> spinn.encode(sentence(scope)).summary().values()),
          plain.top(0)[0],
          1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-100, 100, Double.NaN})
  void makesOnlyLegalTransitions(double urgeToReduce) {
    try (Harness<Spinn> harness = Harness.simd(p -> spinn(p, SHAPE, "joint"))) {
      harness.set("transitions.bias", 0, urgeToReduce);
      List<Tree> trees =
          harness.infer(
              (spinn, scope) ->
                  spinn.parse(new Sequences(Plain.tensor(scope, X), Packing.of(1, 5))));
      assertThat(trees).allMatch(Tree::isBinary).extracting(Tree::words).containsExactly(1, 5);
      assertThat(trees.get(1).equals(RandomTrees.chain(5))).isEqualTo(urgeToReduce > 0);
    }
  }

  @Test
  void scoresItsTransitionsAgainstGivenTrees() {
    try (Harness<Spinn> harness = Harness.simd(p -> spinn(p, SHAPE, "joint"))) {
      harness.set("transitions.bias", 0, -100);
      Map<String, Tally> tallies =
          harness.infer(
              (spinn, scope) -> {
                spinn.encode(sentence(scope).withTrees(List.of(RandomTrees.chain(WORDS))));
                return ((Pass) scope).tallies();
              });
      // SSSSSSRRRRR against SSRSRSRSRSR; when guided it shifts while any word is left.
      assertThat(tallies)
          .containsEntry("transition_accuracy", new Tally(7, 11))
          .containsEntry("guided_transition_accuracy", new Tally(7, 11));
    }
  }

  @Test
  void onlyTheJointFormParses() {
    try (Harness<Spinn> harness = Harness.simd(p -> spinn(p, SHAPE, "tracked"))) {
      assertThatThrownBy(() -> harness.infer((spinn, scope) -> spinn.parse(sentence(scope))))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("spinn.form=joint");
    }
  }

  /** Sections 3.1-3.3 on a real stack, whose elements are pairs of h and c. */
  private static final class PlainSpinn {
    private final Harness<?> weights;
    final List<double[][]> stack = new ArrayList<>();
    final Tree.Builder tree = new Tree.Builder();
    int shifted;
    private double[] e = new double[TRACKER];
    private double[] memory = new double[TRACKER];

    PlainSpinn(Harness<?> weights) {
      this.weights = weights;
    }

    double[][] top(int depth) {
      return depth < stack.size()
          ? stack.get(stack.size() - 1 - depth)
          : new double[2][SHAPE.hidden()];
    }

    private double[][] buffer() {
      int d = SHAPE.hidden();
      double[] both =
          shifted < WORDS ? weights.linear("composer.word", X[shifted]) : new double[2 * d];
      return new double[][] {Arrays.copyOfRange(both, 0, d), Arrays.copyOfRange(both, d, 2 * d)};
    }

    double[] track() {
      double[] x = concat(buffer()[0], top(0)[0], top(1)[0]);
      Function<String, double[]> gate =
          name ->
              add(
                  matmul(x, weights.matrix("tracker." + name + ".input")),
                  matmul(e, weights.matrix("tracker." + name + ".recurrent")),
                  weights.vector("tracker." + name + ".bias"));
      memory =
          add(
              multiply(sigmoid(gate.apply("forget")), memory),
              multiply(sigmoid(gate.apply("input")), tanh(gate.apply("candidate"))));
      e = multiply(sigmoid(gate.apply("output")), tanh(memory));
      return e;
    }

    void advance(boolean reduce) {
      if (!reduce) {
        stack.add(buffer());
        shifted++;
        tree.shift("");
        return;
      }
      double[][] right = stack.remove(stack.size() - 1);
      double[][] left = stack.remove(stack.size() - 1);
      Function<String, double[]> gate =
          name -> weights.linear("composer." + name, concat(left[0], right[0], e));
      double[] c =
          add(
              multiply(sigmoid(gate.apply("forget-left")), left[1]),
              multiply(sigmoid(gate.apply("forget-right")), right[1]),
              multiply(sigmoid(gate.apply("input")), tanh(gate.apply("candidate"))));
      stack.add(new double[][] {multiply(sigmoid(gate.apply("output")), tanh(c)), c});
      tree.reduce(2, "");
    }
  }
}
