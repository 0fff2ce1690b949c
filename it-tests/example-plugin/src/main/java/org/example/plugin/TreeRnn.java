package org.example.plugin;

import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;

/** A phrase is tanh(W·[left; right] + b). */
final class TreeRnn implements Composer {
  private final int width;
  private final Linear word;
  private final Linear phrase;

  @Inject
  TreeRnn(Parameters parameters, Shape shape) {
    width = shape.hidden();
    word = Linear.of(parameters.child("word"), shape.input(), width);
    phrase = Linear.of(parameters.child("phrase"), 2 * width + shape.context(), width);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public State leaf(Tensor x) {
    return State.of(tanh(word.apply(x)));
  }

  @Override
  public State compose(Children children) {
    return State.of(tanh(phrase.apply(children.joined())));
  }
}
