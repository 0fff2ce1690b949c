package dev.espalier.cells.ef;

import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.ElmanEquations;
import jakarta.inject.Inject;
import java.util.List;

/** Equations 11 and 12. */
final class EfRnn implements Cell {
  private final Cell recurrence;
  private final EfMap output;

  @Inject
  EfRnn(Parameters parameters, Shape shape, EfOptions options) {
    recurrence =
        new ElmanEquations(
            parameters, shape, (own, sizes, bias) -> EfGate.unbiased(own, sizes, options));
    output = new EfMap(parameters.child("output"), shape.hidden(), shape.hidden(), options.rank());
  }

  @Override
  public List<Integer> stateWidths() {
    return recurrence.stateWidths();
  }

  @Override
  public Step step(Tensor x, State previous) {
    Step h = recurrence.step(x, previous);
    return new Step(tanh(output.apply(h.output())), h.state());
  }
}
