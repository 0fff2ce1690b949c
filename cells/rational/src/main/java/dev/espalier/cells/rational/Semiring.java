package dev.espalier.cells.rational;

import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.log;
import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.sigmoid;

import dev.espalier.api.Tensor;

/** What the cells need of the arithmetic in which an automaton's paths are scored. */
enum Semiring {
  REAL {
    @Override
    Tensor gate(Tensor logit) {
      return sigmoid(logit);
    }

    @Override
    Tensor times(Tensor a, Tensor b) {
      return a.times(b);
    }
  },

  MAX_PLUS {
    /** log σ, as -log(e⁰ + e⁻ˣ) with the larger exponent taken out, so that nothing overflows. */
    @Override
    Tensor gate(Tensor logit) {
      Tensor shift = relu(logit.negate()).detach().negate();
      return shift.minus(log(exp(shift).plus(exp(shift.minus(logit)))));
    }

    @Override
    Tensor times(Tensor a, Tensor b) {
      return a.plus(b);
    }
  };

  /** A weight between the semiring's zero and its one. */
  abstract Tensor gate(Tensor logit);

  abstract Tensor times(Tensor a, Tensor b);
}
