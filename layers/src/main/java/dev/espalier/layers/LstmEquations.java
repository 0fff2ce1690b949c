package dev.espalier.layers;

import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Long short-term memory (Hochreiter and Schmidhuber 1997) with a forget gate, on any kind of gate.
 */
public class LstmEquations implements Cell {
  private final int width;
  private final Gate input;
  private final Gate forget;
  private final Gate candidate;
  private final Gate output;
  private final UnaryOperator<Tensor> memoryNorm;

  /** The memory passes through {@code memoryNorm}, which may be the identity, on its way out. */
  public LstmEquations(
      Parameters parameters,
      Shape shape,
      Gate.Factory gates,
      double forgetBias,
      UnaryOperator<Tensor> memoryNorm) {
    width = shape.hidden();
    input = gates.create(parameters.child("input"), shape, 0);
    forget = gates.create(parameters.child("forget"), shape, forgetBias);
    candidate = gates.create(parameters.child("candidate"), shape, 0);
    output = gates.create(parameters.child("output"), shape, 0);
    this.memoryNorm = memoryNorm;
  }

  @Override
  public final List<Integer> stateWidths() {
    return List.of(width, width);
  }

  @Override
  public final Step step(Tensor x, State previous) {
    Tensor h = previous.get(0);
    Tensor i = sigmoid(input.apply(x, h));
    Tensor f = sigmoid(forget.apply(x, h));
    Tensor g = tanh(candidate.apply(x, h));
    Tensor o = sigmoid(output.apply(x, h));
    Tensor c = forget.admit(f, previous.get(1)).plus(input.admit(i, g));
    return Step.of(output.admit(o, tanh(memoryNorm.apply(c))), c);
  }
}
