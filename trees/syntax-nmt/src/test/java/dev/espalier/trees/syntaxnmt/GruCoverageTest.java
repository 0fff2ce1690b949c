package dev.espalier.trees.syntaxnmt;

import dev.espalier.api.Coverage;
import dev.espalier.api.Forest;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.RandomTrees;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GruCoverageTest {
  private static final int ANNOTATION = 4;
  private static final int STATE = 5;
  private static final int WIDTH = 3;
  private static final int STEPS = 3;
  private static final Forest FOREST =
      new Forest(
          List.of(
              RandomTrees.binary(4, new SplittableRandom(1)),
              RandomTrees.chain(1),
              RandomTrees.chain(3)));
  private static final Links LINKS = FOREST.members();

  /** Each step has a column of weights, and a block of the states' columns. */
  private record Run(
      Coverage coverage, Tensor annotations, Tensor states, Tensor weights, Tensor energy) {
    static Harness<Run> harness(boolean overTree) {
      Initializer random = Initializer.uniform(1);
      return Harness.exact(
              p ->
                  new Run(
                      new GruCoverage(p, ANNOTATION, STATE, WIDTH, overTree),
                      p.create("h", FOREST.rows(), ANNOTATION, random),
                      p.create("d", LINKS.rows(), STEPS * STATE, random),
                      p.create("alpha", FOREST.rows(), STEPS, random),
                      p.create("e", FOREST.rows(), STATE, random)))
          .randomise(1);
    }

    Tensor steered(Scope scope) {
      State prepared = coverage.prepare(annotations).map(part -> part.gather(LINKS.sources()));
      State memory = State.zeros(scope, FOREST.rows(), coverage.stateWidths());
      for (int j = 0; j < STEPS; j++) {
        Coverage.Glance glance =
            new Coverage.Glance(
                LINKS, FOREST.trees(), states.split(STEPS).get(j), weights.split(STEPS).get(j));
        memory = coverage.update(memory, prepared, glance);
      }
      return coverage.steer(energy, memory);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBatchMatchesThePapersEquationsTreeByTree(boolean overTree) {
    try (Harness<Run> harness = Run.harness(overTree)) {
      double[][] actual = harness.infer((run, scope) -> Plain.rows(run.steered(scope)));
      for (int i = 0; i < LINKS.rows(); i++) {
        Tree tree = FOREST.trees().get(i);
        int sentence = i;
        int start = LINKS.start(i);
        double[][] h = new double[tree.size()][];
        Arrays.setAll(h, node -> harness.matrix("h")[FOREST.row(sentence, node)]);
        double[][] c = new double[tree.size()][WIDTH];
        for (int j = 0; j < STEPS; j++) {
          int step = j;
          double[] alpha = new double[tree.size()];
          Arrays.setAll(alpha, node -> harness.matrix("alpha")[start + node][step]);
          double[] d = Arrays.copyOfRange(harness.matrix("d")[i], j * STATE, (j + 1) * STATE);
          c = new Transcription(harness).cover(c, alpha, d, h, tree, overTree);
        }
        for (int node = 0; node < tree.size(); node++) {
          double[] expected =
              Plain.add(harness.matrix("e")[start + node], harness.linear("energy", c[node]));
          Plain.assertClose(
              "node " + node + " of tree " + i, actual[start + node], expected, 1e-10);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void gradientsMatchFiniteDifferences(boolean overTree) {
    try (Harness<Run> harness = Run.harness(overTree)) {
      harness.checkGradients(Run::steered);
    }
  }
}
