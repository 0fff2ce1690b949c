package dev.espalier.trees.syntaxnmt;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Cell;
import dev.espalier.api.Coverage;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.Gate;
import dev.espalier.layers.GruEquations;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Word coverage (equations 11 and 12), and tree coverage (13), in which a node also reads its
 * children's coverage and attention.
 *
 * <p>The GRU's input is a concatenation, so its product is a sum of one product for each part. That
 * way an annotation is multiplied once, not at every step, and a state once, not for every node.
 */
final class GruCoverage implements Coverage {
  private static final int GATES = 3;

  private final int width;
  private final boolean overTree;
  private final Linear ofAnnotation;
  private final Linear ofState;
  private final Linear ofAttention;
  private final Linear toEnergy;
  private final Cell gru;

  GruCoverage(
      Parameters parameters, int annotationWidth, int stateWidth, int width, boolean overTree) {
    this.width = width;
    this.overTree = overTree;
    ofAnnotation = map(parameters.child("annotation"), annotationWidth, GATES * width);
    ofState = map(parameters.child("state"), stateWidth, GATES * width);
    ofAttention = map(parameters.child("attention"), overTree ? 3 + 2 * width : 1, GATES * width);
    toEnergy = map(parameters.child("energy"), width, stateWidth);
    Iterator<Integer> blocks = IntStream.range(0, GATES).iterator();
    gru =
        new GruEquations(
            parameters,
            new Shape(GATES * width, width),
            (own, shape, bias) -> gate(own, shape, bias, blocks.next()),
            GruEquations.Reset.BEFORE);
  }

  private static Linear map(Parameters parameters, int input, int output) {
    return Linear.unbiased(parameters, input, output, Initializer.glorot());
  }

  /** A gate whose input term is one block of a product that is already made. */
  private static Gate gate(Parameters parameters, Shape shape, double bias, int block) {
    Linear recurrent = map(parameters, shape.hidden(), shape.hidden());
    return Gate.of(
        x -> x.split(GATES).get(block), recurrent::apply, Gate.sum(parameters, shape, bias));
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public State prepare(Tensor annotations) {
    return State.of(ofAnnotation.apply(annotations));
  }

  @Override
  public Tensor steer(Tensor energy, State memory) {
    return energy.plus(toEnergy.apply(memory.get(0)));
  }

  @Override
  public State update(State memory, State prepared, Glance glance) {
    Tensor c = memory.get(0);
    Tensor alpha = glance.weights();
    Tensor d = ofState.apply(glance.states()).gather(glance.links().targets());
    List<Tensor> inputs = new ArrayList<>(List.of(c, prepared.get(0), d, alpha));
    if (overTree) {
      Tensor own = concat(c, alpha);
      inputs.add(own.gather(children(glance, 0)));
      inputs.add(own.gather(children(glance, 1)));
    }
    return new State(c.scope().fuse(inputs, this::step));
  }

  private List<Tensor> step(List<Tensor> in) {
    Tensor x = in.get(1).plus(in.get(2)).plus(ofAttention.apply(concat(in.subList(3, in.size()))));
    return gru.step(x, State.of(in.get(0))).state().parts();
  }

  /** For each link, the link to its node's child on one side. A word has none, and reads zeros. */
  private static int[] children(Glance glance, int side) {
    int[] children = new int[glance.weights().rows()];
    Arrays.fill(children, -1);
    for (int i = 0; i < glance.trees().size(); i++) {
      Tree tree = glance.trees().get(i);
      int start = glance.links().start(i);
      for (int phrase = tree.words(); phrase < tree.size(); phrase++) {
        children[start + phrase] = start + tree.children(phrase)[side];
      }
    }
    return children;
  }
}
