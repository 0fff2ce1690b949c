package dev.espalier.cells.rational;

import static dev.espalier.api.Tensors.sigmoid;

import dev.espalier.api.Cell;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;
import java.util.List;

/** The four-state automaton F, which sums over unigrams and bigrams: equation 26. */
final class RrnnF implements Cell {
  private final int width;
  private final Transitions first;
  private final Transitions second;
  private final Tensor skip;
  private final Tensor firstFinal;
  private final Tensor secondFinal;
  private final Output output;

  @Inject
  RrnnF(Parameters parameters, Shape shape, RationalOptions options) {
    width = shape.hidden();
    first = new Transitions(parameters.child("first"), shape, Semiring.REAL, options);
    second = new Transitions(parameters.child("second"), shape, Semiring.REAL, options);
    skip = parameters.create("skip", 1, width, Initializer.constant(0));
    firstFinal = parameters.create("first.final", 1, width, Initializer.constant(0));
    secondFinal = parameters.create("second.final", 1, width, Initializer.constant(0));
    output = new Output(parameters, shape, Semiring.REAL, options);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width, width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor c1 = previous.get(0).times(first.stay(x)).plus(first.enter(x));
    Tensor begun = previous.get(0).plus(sigmoid(skip));
    Tensor c2 = previous.get(1).times(second.stay(x)).plus(begun.times(second.enter(x)));
    Tensor c = c1.times(sigmoid(firstFinal)).plus(c2.times(sigmoid(secondFinal)));
    return new Step(output.apply(x, c), State.of(c1, c2));
  }
}
