package dev.espalier.layers;

import static dev.espalier.api.Tensors.mix;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.function.BinaryOperator;

/** The gated recurrent unit (Cho et al. 2014), on any kind of gate. */
public class GruEquations implements Cell {
  /** Where the reset gate acts, relative to the recurrent product. */
  public enum Reset {
    /** U·(r ⊙ h), as Cho et al. have it. */
    BEFORE,
    /** r ⊙ (U·h + b), as PyTorch has it: one product a step in place of two. */
    AFTER
  }

  private final int width;
  private final Gate reset;
  private final Gate update;
  private final Gate candidate;
  private final BinaryOperator<Tensor> remembered;

  public GruEquations(Parameters parameters, Shape shape, Gate.Factory gates, Reset placement) {
    this(parameters, shape, gates, placement, 0);
  }

  /** The larger the update gate's initial bias, the longer the state is kept at first. */
  public GruEquations(
      Parameters parameters, Shape shape, Gate.Factory gates, Reset placement, double updateBias) {
    width = shape.hidden();
    reset = gates.create(parameters.child("reset"), shape, 0);
    update = gates.create(parameters.child("update"), shape, updateBias);
    candidate = gates.create(parameters.child("candidate"), shape, 0);
    if (placement == Reset.BEFORE) {
      remembered = (r, h) -> candidate.recurrent(r.times(h));
    } else {
      Tensor bias = parameters.create("recurrent-bias", 1, width, Initializer.constant(0));
      remembered = (r, h) -> r.times(candidate.recurrent(h).plus(bias));
    }
  }

  @Override
  public final List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public final Step step(Tensor x, State previous) {
    Tensor h = previous.get(0);
    Tensor r = sigmoid(reset.apply(x, h));
    Tensor z = sigmoid(update.apply(x, h));
    Tensor n = tanh(candidate.combine(candidate.input(x), remembered.apply(r, h)));
    return Step.of(mix(z, h, n));
  }
}
