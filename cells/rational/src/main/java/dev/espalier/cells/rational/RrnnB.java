package dev.espalier.cells.rational;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;
import java.util.List;

/** The two-state automaton B, which sums over unigrams: equation 23. */
final class RrnnB implements Cell {
  private final int width;
  private final Transitions first;
  private final Output output;

  @Inject
  RrnnB(Parameters parameters, Shape shape, RationalOptions options) {
    width = shape.hidden();
    first = new Transitions(parameters.child("first"), shape, Semiring.REAL, options);
    output = new Output(parameters, shape, Semiring.REAL, options);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor c = previous.get(0).times(first.stay(x)).plus(first.enter(x));
    return new Step(output.apply(x, c), State.of(c));
  }
}
