package dev.espalier.trees.treelstm;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.assertClose;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.testkit.ComposerSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.RandomTrees;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class TreeLstmTest {
  @Nested
  class WithoutCellToGate extends Variant {
    WithoutCellToGate() {
      super(false);
    }
  }

  @Nested
  class WithCellToGate extends Variant {
    WithCellToGate() {
      super(true);
    }
  }

  abstract static class Variant extends ComposerSuite {
    private final boolean cellToGate;

    Variant(boolean cellToGate) {
      this.cellToGate = cellToGate;
    }

    @Override
    protected Composer composer(Parameters parameters, Shape shape) {
      return new TreeLstm(parameters, shape, new TreeLstm.Options(cellToGate));
    }

    @Test
    void matchesThePapersEquations() {
      Tree tree = RandomTrees.binary(6, new SplittableRandom(3));
      double[][] x = Plain.random(6, shape().input(), 4);
      int d = shape().hidden();
      try (Harness<Encoder> harness = Harness.exact(p -> encoder(p, shape())).randomise(1)) {
        double[][] h = new double[tree.size()][];
        double[][] c = new double[tree.size()][];
        for (int word = 0; word < tree.words(); word++) {
          double[] both = harness.linear("word", x[word]);
          h[word] = Arrays.copyOfRange(both, 0, d);
          c[word] = Arrays.copyOfRange(both, d, 2 * d);
        }
        for (int node = tree.words(); node < tree.size(); node++) {
          int l = tree.children(node)[0];
          int r = tree.children(node)[1];
          double[] hs = concat(h[l], h[r]);
          double[] cs = concat(c[l], c[r]);
          Function<String, double[]> gate =
              name ->
                  sigmoid(
                      cellToGate
                          ? add(harness.linear(name, hs), harness.linear(name + ".cells", cs))
                          : harness.linear(name, hs));
          c[node] =
              add(
                  multiply(gate.apply("forget-left"), c[l]),
                  multiply(gate.apply("forget-right"), c[r]),
                  multiply(gate.apply("input"), tanh(harness.linear("candidate", hs))));
          h[node] = multiply(gate.apply("output"), tanh(c[node]));
        }
        assertClose("the nodes", harness.nodes(x, tree), concat(h), 1e-10);
      }
    }
  }
}
