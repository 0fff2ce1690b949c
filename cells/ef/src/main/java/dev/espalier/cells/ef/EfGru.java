package dev.espalier.cells.ef;

import static dev.espalier.api.Tensors.oneMinus;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import jakarta.inject.Inject;
import java.util.List;

/**
 * Equations 43-46 with the ef-operator. The usual equations do not serve: these have no bias, and
 * the operator does not distribute over the sum that mixes the states.
 */
final class EfGru implements Cell {
  private final int width;
  private final Gate update;
  private final Gate reset;
  private final Gate candidate;

  @Inject
  EfGru(Parameters parameters, Shape shape, EfOptions options) {
    width = shape.hidden();
    update = EfGate.unbiased(parameters.child("update"), shape, options);
    reset = EfGate.unbiased(parameters.child("reset"), shape, options);
    candidate = EfGate.unbiased(parameters.child("candidate"), shape, options);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor y = previous.get(0);
    Tensor z = sigmoid(update.apply(x, y));
    Tensor r = sigmoid(reset.apply(x, y));
    Tensor n = tanh(candidate.combine(candidate.input(x), reset.admit(r, candidate.recurrent(y))));
    return Step.of(update.admit(z, n).plus(update.admit(oneMinus(z), y)));
  }
}
