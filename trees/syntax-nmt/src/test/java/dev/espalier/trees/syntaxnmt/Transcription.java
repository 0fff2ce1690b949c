package dev.espalier.trees.syntaxnmt;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.api.Tree;
import dev.espalier.testkit.Harness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** The paper's equations in plain loops, on one sentence. */
record Transcription(Harness<?> weights) {
  /** Section 3.2: the states of all nodes, from those of the words. */
  double[][] up(String path, double[][] words, Tree tree) {
    double[][] h = Arrays.copyOf(words, tree.size());
    for (int k = tree.words(); k < tree.size(); k++) {
      double[] hl = h[tree.children(k)[0]];
      double[] hr = h[tree.children(k)[1]];
      Function<String, double[]> gate =
          name -> sigmoid(weights.linear(path + name, concat(hl, hr)));
      double[] reset =
          concat(multiply(gate.apply("reset-left"), hl), multiply(gate.apply("reset-right"), hr));
      h[k] =
          add(
              multiply(gate.apply("update-left"), hl),
              multiply(gate.apply("update-right"), hr),
              multiply(
                  gate.apply("update"),
                  tanh(matmul(reset, weights.matrix(path + "candidate.weight")))));
    }
    return h;
  }

  /** Equations 9 and 10. */
  double[][] down(double[][] up, Tree tree) {
    double[][] h = new double[tree.size()][];
    h[tree.root()] = tanh(weights.linear("down.root", up[tree.root()]));
    for (int k = tree.size() - 1; k >= tree.words(); k--) {
      for (int side = 0; side < 2; side++) {
        int child = tree.children(k)[side];
        String path = side == 0 ? "down.left." : "down.right.";
        h[child] =
            gru(
                path,
                ".recurrent",
                gate -> matmul(up[child], weights.matrix(path + gate + ".input")),
                h[k]);
      }
    }
    return h;
  }

  /** Equation 11, or 13 if the tree is covered. */
  double[][] cover(
      double[][] c, double[] alpha, double[] d, double[][] h, Tree tree, boolean overTree) {
    int width = c[0].length;
    List<double[]> w = new ArrayList<>();
    Stream.of("annotation", "state", "attention")
        .forEach(part -> w.addAll(List.of(weights.matrix(part + ".weight"))));
    double[][] next = new double[c.length][];
    for (int i = 0; i < c.length; i++) {
      double[] x = concat(h[i], d, new double[] {alpha[i]});
      for (int side = 0; overTree && side < 2; side++) {
        int child = i < tree.words() ? -1 : tree.children(i)[side];
        x =
            concat(
                x,
                child < 0 ? new double[width + 1] : concat(c[child], new double[] {alpha[child]}));
      }
      double[] products = matmul(x, w.toArray(double[][]::new));
      next[i] =
          gru(
              "",
              ".weight",
              gate -> {
                int block = List.of("reset", "update", "candidate").indexOf(gate);
                return Arrays.copyOfRange(products, block * width, (block + 1) * width);
              },
              c[i]);
    }
    return next;
  }

  /** Cho et al.'s unit, given each gate's product with the input. */
  private double[] gru(
      String path, String recurrent, Function<String, double[]> input, double[] h) {
    BiFunction<String, double[], double[]> sum =
        (gate, state) ->
            add(
                input.apply(gate),
                matmul(state, weights.matrix(path + gate + recurrent)),
                weights.vector(path + gate + ".bias"));
    double[] r = sigmoid(sum.apply("reset", h));
    double[] z = sigmoid(sum.apply("update", h));
    return add(multiply(z, h), multiply(oneMinus(z), tanh(sum.apply("candidate", multiply(r, h)))));
  }
}
