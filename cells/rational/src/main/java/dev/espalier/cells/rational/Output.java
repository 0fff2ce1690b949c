package dev.espalier.cells.rational;

import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import org.jspecify.annotations.Nullable;

/** Turns an automaton's score into a cell's output. */
final class Output {
  private final Semiring semiring;
  private final @Nullable Linear gate;

  Output(Parameters parameters, Shape shape, Semiring semiring, RationalOptions options) {
    this.semiring = semiring;
    gate =
        options.outputGate()
            ? Linear.of(parameters.child("output"), shape.input(), shape.hidden())
            : null;
  }

  Tensor apply(Tensor x, Tensor score) {
    return tanh(gate == null ? score : semiring.times(semiring.gate(gate.apply(x)), score));
  }
}
