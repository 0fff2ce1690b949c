package dev.espalier.parsers.palm;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.oneMinus;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.List;

/**
 * Each span as a rational recurrence (equation 1) reads it, forwards and backwards.
 *
 * <p>Equation 2 takes one prefix from another, and Algorithm 1 divides products of forget gates,
 * which vanish on long text. Growing each span leftwards gives the same values for the same work,
 * and only ever multiplies numbers of at most one.
 */
final class RationalSpans implements Recurrence {
  private final int width;
  private final Linear forward;
  private final Linear backward;

  RationalSpans(Parameters parameters, int input, int width) {
    this.width = width;
    forward = Linear.of(parameters.child("forward"), input, 2 * width);
    backward = Linear.of(parameters.child("backward"), input, 2 * width);
  }

  /** [tokens, input] → [tokens, 4·width]: f and u of each direction. */
  Tensor gates(Tensor states) {
    return fused(states, h -> concat(direction(forward.apply(h)), direction(backward.apply(h))));
  }

  private static Tensor direction(Tensor sums) {
    Tensor f = sigmoid(sums.split(2).get(0));
    return concat(f, oneMinus(f).times(tanh(sums.split(2).get(1))));
  }

  /** Returns [spans, 2·width]. */
  Tensor encode(Tensor gates, Spans spans) {
    Scope scope = gates.scope();
    return scope
        .unroll(
            Schedule.of(Links.single(spans.shorter())),
            List.of(gates.gather(spans.firstTokens())),
            State.zeros(scope, 0, List.of(width, width, width)),
            this)
        .output();
  }

  /** Puts a token before a span. The third part of the state is 1 - Π f over the span. */
  @Override
  public Step step(List<Tensor> inputs, List<State> sources) {
    List<Tensor> gates = inputs.get(0).split(4);
    State shorter = sources.get(0);
    Tensor kept = oneMinus(shorter.get(2));
    Tensor forwards = shorter.get(0).plus(gates.get(1).times(kept));
    Tensor backwards = gates.get(2).times(shorter.get(1)).plus(gates.get(3));
    return new Step(
        concat(forwards, backwards),
        State.of(forwards, backwards, oneMinus(gates.get(0).times(kept))));
  }
}
