package dev.espalier.cells.rational;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;
import java.util.List;

/** The three-state automaton C, which sums over bigrams with gaps: equation 25. */
final class RrnnC implements Cell {
  private final int width;
  private final Transitions first;
  private final Transitions second;
  private final Output output;

  @Inject
  RrnnC(Parameters parameters, Shape shape, RationalOptions options) {
    width = shape.hidden();
    first = new Transitions(parameters.child("first"), shape, Semiring.REAL, options);
    second = new Transitions(parameters.child("second"), shape, Semiring.REAL, options);
    output = new Output(parameters, shape, Semiring.REAL, options);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width, width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor c1 = previous.get(0).times(first.stay(x)).plus(first.enter(x));
    Tensor c2 = previous.get(1).times(second.stay(x)).plus(previous.get(0).times(second.enter(x)));
    return new Step(output.apply(x, c2), State.of(c1, c2));
  }
}
