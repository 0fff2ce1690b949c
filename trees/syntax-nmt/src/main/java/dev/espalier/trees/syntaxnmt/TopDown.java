package dev.espalier.trees.syntaxnmt;

import static dev.espalier.api.Tensors.stack;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Forest;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Schedule;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import dev.espalier.layers.GruEquations;
import dev.espalier.layers.Linear;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Equations 9 and 10: a GRU down every path from the root, with weights for each side. */
final class TopDown {
  private static final int LEFT = 0;
  private static final int RIGHT = 1;

  private final Linear root;
  private final Cell left;
  private final Cell right;

  TopDown(Parameters parameters, int width) {
    root = Linear.of(parameters.child("root"), width, width);
    left = gru(parameters.child("left"), width);
    right = gru(parameters.child("right"), width);
  }

  private static Cell gru(Parameters parameters, int width) {
    return new GruEquations(
        parameters, new Shape(width, width), Gate::additive, GruEquations.Reset.BEFORE);
  }

  /**
   * From each node's upward state to its downward one. A row of the schedule is a phrase, which
   * makes the states of both its children, so that no row multiplies by the other side's weights.
   */
  Tensor run(Tensor up, Forest forest) {
    Tensor roots = tanh(root.apply(up.gather(forest.roots())));
    int words = forest.words().rows();
    int phrases = forest.rows() - words;
    int[] lefts = Arrays.copyOfRange(forest.child(LEFT), words, forest.rows());
    int[] rights = Arrays.copyOfRange(forest.child(RIGHT), words, forest.rows());
    int[] leftsAndRoots =
        IntStream.concat(Arrays.stream(lefts), Arrays.stream(forest.roots())).toArray();
    Links asLeft = places(leftsAndRoots, words, forest.rows());
    Links asRight = places(rights, words, forest.rows());
    State children =
        up.scope()
            .unroll(
                Schedule.of(asLeft, asRight),
                List.of(up.gather(lefts), up.gather(rights)),
                State.of(roots, roots),
                (below, above) -> {
                  State own = State.of(above.get(LEFT).get(LEFT).plus(above.get(RIGHT).get(RIGHT)));
                  return Step.of(
                      left.step(below.get(LEFT), own).output(),
                      right.step(below.get(RIGHT), own).output());
                })
            .state();
    int[] nodes = Arrays.copyOf(leftsAndRoots, forest.rows());
    System.arraycopy(rights, 0, nodes, leftsAndRoots.length, phrases);
    return stack(List.of(children.get(LEFT), roots, children.get(RIGHT)))
        .gather(places(nodes, 0, forest.rows()));
  }

  /** Links each node in a range to its place in a list, if it has one. */
  private static Links places(int[] nodes, int from, int to) {
    return Links.grouping(
        Arrays.stream(nodes).map(node -> node < from ? -1 : node - from).toArray(), to - from);
  }
}
