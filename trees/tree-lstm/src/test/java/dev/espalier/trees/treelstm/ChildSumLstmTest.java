package dev.espalier.trees.treelstm;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.assertClose;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.RandomTrees;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChildSumLstmTest extends EncoderSuite {
  @Override
  protected Encoder encoder(Parameters parameters, Shape shape) {
    return new ChildSumLstm(parameters, shape);
  }

  static List<Tree> trees() {
    return List.of(
        RandomTrees.dependencies(8, new SplittableRandom(1)),
        RandomTrees.phrases(8, new SplittableRandom(2)));
  }

  @ParameterizedTest
  @MethodSource("trees")
  void matchesThePapersEquations(Tree tree) {
    double[][] words = Plain.random(tree.words(), shape().input(), 4);
    try (Harness<Encoder> harness = Harness.exact(p -> encoder(p, shape())).randomise(1)) {
      double[][] h = new double[tree.size()][];
      double[][] c = new double[tree.size()][];
      for (int j : tree.bottomUp()) {
        double[] x = j < tree.words() ? words[j] : new double[shape().input()];
        double[] sum = new double[shape().hidden()];
        for (int k : tree.children(j)) {
          sum = add(sum, h[k]);
        }
        c[j] =
            multiply(
                sigmoid(gate(harness, "input", x, sum)), tanh(gate(harness, "candidate", x, sum)));
        for (int k : tree.children(j)) {
          c[j] = add(c[j], multiply(sigmoid(gate(harness, "forget", x, h[k])), c[k]));
        }
        h[j] = multiply(sigmoid(gate(harness, "output", x, sum)), tanh(c[j]));
      }
      assertClose("the nodes", harness.nodes(words, tree), concat(h), 1e-10);
    }
  }

  private static double[] gate(Harness<?> harness, String name, double[] x, double[] h) {
    return add(
        matmul(x, harness.matrix(name + ".input")),
        matmul(h, harness.matrix(name + ".recurrent")),
        harness.vector(name + ".bias"));
  }
}
