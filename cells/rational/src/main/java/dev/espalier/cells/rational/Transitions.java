package dev.espalier.cells.rational;

import static dev.espalier.api.Tensors.oneMinus;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;

/** The weights that a token gives the two transitions into one state of an automaton. */
final class Transitions {
  private final Semiring semiring;
  private final Linear forget;
  private final Linear value;

  Transitions(Parameters parameters, Shape shape, Semiring semiring, RationalOptions options) {
    this.semiring = semiring;
    forget =
        Linear.of(
            parameters.child("forget"),
            shape.input(),
            shape.hidden(),
            Initializer.glorot(),
            options.forgetBias());
    value =
        Linear.unbiased(
            parameters.child("value"), shape.input(), shape.hidden(), Initializer.glorot());
  }

  /** f, the weight of the state's loop. */
  Tensor stay(Tensor x) {
    return semiring.gate(forget.apply(x));
  }

  /** u, the weight of the way in. Max-plus has no negation, and so no factor 1 - f. */
  Tensor enter(Tensor x) {
    return semiring == Semiring.REAL ? oneMinus(stay(x)).times(value.apply(x)) : value.apply(x);
  }
}
