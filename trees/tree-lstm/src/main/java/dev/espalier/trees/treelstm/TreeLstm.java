package dev.espalier.trees.treelstm;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Function;

/**
 * The binary tree LSTM, as equations 1-4 of the SPINN paper have it, with the cell-to-gate
 * connections of the tree communication paper's section 3 as an option.
 */
final class TreeLstm implements Composer {
  record Options(
      @Option(value = "false", help = "Let the four gates also read the children's memories.")
          boolean cellToGate) {}

  private final int width;
  private final Linear word;
  private final Function<Children, Tensor> input;
  private final Function<Children, Tensor> forgetLeft;
  private final Function<Children, Tensor> forgetRight;
  private final Function<Children, Tensor> output;
  private final Function<Children, Tensor> candidate;

  @Inject
  TreeLstm(Parameters parameters, Shape shape, Options options) {
    width = shape.hidden();
    word = Linear.of(parameters.child("word"), shape.input(), 2 * width);
    input = gate(parameters.child("input"), shape, 0, options.cellToGate());
    forgetLeft = gate(parameters.child("forget-left"), shape, 1, options.cellToGate());
    forgetRight = gate(parameters.child("forget-right"), shape, 1, options.cellToGate());
    output = gate(parameters.child("output"), shape, 0, options.cellToGate());
    candidate = gate(parameters.child("candidate"), shape, 0, false);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width, width);
  }

  @Override
  public State leaf(Tensor x) {
    return new State(word.apply(x).split(2));
  }

  @Override
  public State compose(Children children) {
    Tensor i = sigmoid(input.apply(children));
    Tensor fl = sigmoid(forgetLeft.apply(children));
    Tensor fr = sigmoid(forgetRight.apply(children));
    Tensor o = sigmoid(output.apply(children));
    Tensor g = tanh(candidate.apply(children));
    Tensor c =
        fl.times(children.left().get(1)).plus(fr.times(children.right().get(1))).plus(i.times(g));
    return State.of(o.times(tanh(c)), c);
  }

  private static Function<Children, Tensor> gate(
      Parameters parameters, Shape shape, double bias, boolean readsCells) {
    int width = shape.hidden();
    Linear states =
        Linear.of(parameters, 2 * width + shape.context(), width, Initializer.glorot(), bias);
    if (!readsCells) {
      return children -> states.apply(children.joined());
    }
    Linear cells =
        Linear.unbiased(parameters.child("cells"), 2 * width, width, Initializer.glorot());
    return children ->
        states
            .apply(children.joined())
            .plus(cells.apply(concat(children.left().get(1), children.right().get(1))));
  }
}
