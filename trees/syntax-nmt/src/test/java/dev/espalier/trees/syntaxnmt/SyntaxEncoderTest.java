package dev.espalier.trees.syntaxnmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Coverage;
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
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxEncoderTest extends EncoderSuite {
  private static final Shape SHAPE = new Shape(3, 2);

  @Override
  protected Encoder encoder(Parameters parameters, Shape shape) {
    return encoder(parameters, shape, "both", "tree-gru");
  }

  private static Encoder encoder(Parameters parameters, Shape shape, String tree, String composer) {
    return Installed.create(
        Encoder.class,
        "syntax-nmt",
        parameters,
        shape,
        "bidirectional=true",
        "tree=" + tree,
        "composer=" + composer);
  }

  /** The same seed and paths give it the same weights as the words of any other variant. */
  private static double[][] annotations(double[][] x) {
    try (Harness<Encoder> harness =
        Harness.exact(p -> encoder(p, SHAPE, "none", "tree-gru")).randomise(1)) {
      return harness.infer(
          (encoder, scope) ->
              Plain.rows(
                  encoder
                      .encode(new Sequences(Plain.tensor(scope, x), Packing.of(x.length)))
                      .tokens()));
    }
  }

  @ParameterizedTest
  @CsvSource({"up, 7", "both, 7", "both, 2", "both, 1"})
  void matchesThePapersEquations(String passes, int words) {
    Tree tree = RandomTrees.binary(words, new SplittableRandom(2));
    double[][] x = Plain.random(words, SHAPE.input(), 4);
    try (Harness<Encoder> harness =
        Harness.exact(p -> encoder(p, SHAPE, passes, "tree-gru")).randomise(1)) {
      Transcription paper = new Transcription(harness);
      double[][] expected = paper.up("up.", annotations(x), tree);
      if (passes.equals("both")) {
        double[][] down = paper.down(expected, tree);
        Arrays.setAll(expected, k -> Plain.concat(expected[k], down[k]));
      }
      Plain.assertClose("the nodes", harness.nodes(x, tree), Plain.concat(expected), 1e-10);
    }
  }

  @Test
  void underATreeLstmTheWordsKeepTheirAnnotations() {
    double[][] x = Plain.random(4, SHAPE.input(), 4);
    try (Harness<Encoder> harness =
        Harness.exact(p -> encoder(p, SHAPE, "up", "tree-lstm")).randomise(1)) {
      double[] expected = Plain.concat(annotations(x));
      double[] nodes = harness.nodes(x, RandomTrees.chain(4));
      assertThat(nodes).hasSize(7 * 4).startsWith(expected, within(1e-12));
    }
  }

  @Test
  void treeCoverageNeedsATree() {
    try (Harness<Encoder> harness = Harness.simd(p -> encoder(p, SHAPE, "none", "tree-gru"))) {
      assertThatThrownBy(() -> ((Coverage.Provider) harness.model()).coverage(4))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("coverage to word or none");
    }
  }
}
