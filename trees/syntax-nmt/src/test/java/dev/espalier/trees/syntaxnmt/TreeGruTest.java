package dev.espalier.trees.syntaxnmt;

import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.testkit.ComposerSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.RandomTrees;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeGruTest extends ComposerSuite {
  @Override
  protected Composer composer(Parameters parameters, Shape shape) {
    return new TreeGru(parameters, shape);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void matchesThePapersEquations(int input) {
    Tree tree = RandomTrees.binary(6, new SplittableRandom(3));
    double[][] x = Plain.random(6, input, 4);
    try (Harness<Encoder> harness =
        Harness.exact(p -> encoder(p, new Shape(input, 4))).randomise(1)) {
      double[][] words =
          input == 4
              ? x
              : Stream.of(x).map(row -> harness.linear("word", row)).toArray(double[][]::new);
      double[][] expected = new Transcription(harness).up("", words, tree);
      Plain.assertClose("the nodes", harness.nodes(x, tree), Plain.concat(expected), 1e-10);
    }
  }
}
