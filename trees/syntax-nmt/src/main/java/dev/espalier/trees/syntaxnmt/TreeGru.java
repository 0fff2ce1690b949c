package dev.espalier.trees.syntaxnmt;

import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.UnaryOperator;

/** The tree GRU of section 3.2. */
final class TreeGru implements Composer {
  private final int width;
  private final UnaryOperator<Tensor> word;
  private final Linear resetLeft;
  private final Linear resetRight;
  private final Linear updateLeft;
  private final Linear updateRight;
  private final Linear update;
  private final Linear candidate;

  @Inject
  TreeGru(Parameters parameters, Shape shape) {
    width = shape.hidden();
    // The paper's leaves are annotations, which have the nodes' width already.
    word =
        shape.input() == width
            ? x -> x
            : Linear.of(parameters.child("word"), shape.input(), width)::apply;
    int joined = 2 * width + shape.context();
    resetLeft = Linear.of(parameters.child("reset-left"), joined, width);
    resetRight = Linear.of(parameters.child("reset-right"), joined, width);
    updateLeft = Linear.of(parameters.child("update-left"), joined, width);
    updateRight = Linear.of(parameters.child("update-right"), joined, width);
    update = Linear.of(parameters.child("update"), joined, width);
    candidate = Linear.unbiased(parameters.child("candidate"), joined, width, Initializer.glorot());
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public State leaf(Tensor x) {
    return State.of(word.apply(x));
  }

  @Override
  public State compose(Children children) {
    Tensor hl = children.left().get(0);
    Tensor hr = children.right().get(0);
    Tensor both = children.joined();
    Tensor rl = sigmoid(resetLeft.apply(both));
    Tensor rr = sigmoid(resetRight.apply(both));
    Tensor zl = sigmoid(updateLeft.apply(both));
    Tensor zr = sigmoid(updateRight.apply(both));
    Tensor z = sigmoid(update.apply(both));
    Children reset =
        new Children(State.of(rl.times(hl)), State.of(rr.times(hr)), children.context());
    Tensor fresh = tanh(candidate.apply(reset.joined()));
    return State.of(zl.times(hl).plus(zr.times(hr)).plus(z.times(fresh)));
  }
}
