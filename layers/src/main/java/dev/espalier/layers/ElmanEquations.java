package dev.espalier.layers;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import java.util.List;
import java.util.function.UnaryOperator;

/** The simple recurrent network (Elman 1990), on any kind of gate. */
public class ElmanEquations implements Cell {
  private final int width;
  private final Gate candidate;
  private final UnaryOperator<Tensor> activation;

  public ElmanEquations(Parameters parameters, Shape shape, Gate.Factory gates) {
    this(parameters, shape, gates, Tensors::tanh);
  }

  public ElmanEquations(
      Parameters parameters, Shape shape, Gate.Factory gates, UnaryOperator<Tensor> activation) {
    this.activation = activation;
    width = shape.hidden();
    candidate = gates.create(parameters.child("candidate"), shape, 0);
  }

  @Override
  public final List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public final Step step(Tensor x, State previous) {
    return Step.of(activation.apply(candidate.apply(x, previous.get(0))));
  }
}
