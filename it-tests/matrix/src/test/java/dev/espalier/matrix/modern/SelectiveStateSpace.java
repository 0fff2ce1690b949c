package dev.espalier.matrix.modern;

import static dev.espalier.api.Tensors.*;

import dev.espalier.api.*;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;

/** Mamba's block (Gu and Dao 2023): a short convolution, and a state that the input steers. */
final class SelectiveStateSpace implements Cell {
  private static final int ORDER = 16;
  private static final int TAPS = 4;

  private final int width;
  private final Linear in;
  private final Linear select;
  private final Linear delta;
  private final Linear out;
  private final Tensor taps;
  private final Tensor logRates;
  private final Tensor skip;

  @Inject
  SelectiveStateSpace(Parameters parameters, Shape shape) {
    width = shape.hidden();
    in = Linear.of(parameters.child("in"), shape.input(), 2 * width);
    select = Linear.of(parameters.child("select"), width, 2 * ORDER);
    delta = Linear.of(parameters.child("delta"), width, width, Initializer.glorot(), -3);
    out = Linear.of(parameters.child("out"), width, width);
    taps = parameters.create("taps", 1, TAPS * width, Initializer.uniform(0.5));
    logRates = parameters.create("log-rates", 1, width * ORDER, Initializer.uniform(2));
    skip = parameters.create("skip", 1, width, Initializer.constant(1));
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width * ORDER, (TAPS - 1) * width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    List<Tensor> branches = in.apply(x).split(2);
    Tensor window = concat(previous.get(1), branches.get(0));
    Tensor u = silu(window.times(taps).fold(TAPS, width));
    List<Tensor> bc = select.apply(u).split(2);
    Tensor dt = softplus(delta.apply(u));
    Tensor decay = exp(repeatColumns(dt, ORDER).times(exp(logRates).negate()));
    Tensor h = decay.times(previous.get(0)).plus(outer(dt.times(u), bc.get(0)));
    Tensor y = matVec(h, bc.get(1)).plus(u.times(skip)).times(silu(branches.get(1)));
    return new Step(out.apply(y), State.of(h, window.columns(width, TAPS * width)));
  }
}
