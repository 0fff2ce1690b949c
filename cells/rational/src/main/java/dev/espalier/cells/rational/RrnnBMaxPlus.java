package dev.espalier.cells.rational;

import static dev.espalier.api.Tensors.max;
import static dev.espalier.api.Tensors.mix;

import dev.espalier.api.Cell;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;
import java.util.List;

/** The automaton B in the max-plus semiring, which finds the best unigram: equation 24. */
final class RrnnBMaxPlus implements Cell {
  private final int width;
  private final Transitions first;
  private final Output output;

  @Inject
  RrnnBMaxPlus(Parameters parameters, Shape shape, RationalOptions options) {
    width = shape.hidden();
    first = new Transitions(parameters.child("first"), shape, Semiring.MAX_PLUS, options);
    output = new Output(parameters, shape, Semiring.MAX_PLUS, options);
  }

  /** A state starts as zeros, not as this semiring's -∞, so a flag says whether any path exists. */
  @Override
  public List<Integer> stateWidths() {
    return List.of(width, 1);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor started = previous.get(1).detach();
    Tensor u = first.enter(x);
    Tensor c = mix(started, max(previous.get(0).plus(first.stay(x)), u), u);
    return new Step(output.apply(x, c), State.of(c, started.apply(Elementwise.MAX, 1)));
  }
}
