package dev.espalier.cells.ef;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import org.jspecify.annotations.Nullable;

/** a ⊙ (W ⋄ x) + b ⊙ (R ⋄ h), perhaps with a bias. It also gates by the ef-operator. */
final class EfGate implements Gate {
  private final EfMap input;
  private final EfMap recurrent;
  private final @Nullable Tensor bias;

  private EfGate(Parameters parameters, Shape shape, EfOptions options, @Nullable Tensor bias) {
    int width = shape.hidden();
    input = new EfMap(parameters.child("input"), shape.input(), width, options.rank());
    recurrent = new EfMap(parameters.child("recurrent"), width, width, options.rank());
    this.bias = bias;
  }

  static Gate unbiased(Parameters parameters, Shape shape, EfOptions options) {
    return new EfGate(parameters, shape, options, null);
  }

  static Gate.Factory biased(EfOptions options) {
    return (parameters, shape, bias) ->
        new EfGate(
            parameters,
            shape,
            options,
            parameters.create("bias", 1, shape.hidden(), Initializer.constant(bias)));
  }

  @Override
  public Tensor input(Tensor x) {
    return input.apply(x);
  }

  @Override
  public Tensor recurrent(Tensor h) {
    return recurrent.apply(h);
  }

  @Override
  public Tensor combine(Tensor fromInput, Tensor fromState) {
    Tensor sum = fromInput.plus(fromState);
    return bias == null ? sum : sum.plus(bias);
  }

  @Override
  public Tensor admit(Tensor opening, Tensor value) {
    return EfOperator.each(opening, value);
  }
}
