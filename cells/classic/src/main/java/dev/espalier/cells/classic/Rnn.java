package dev.espalier.cells.classic;

import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.ElmanEquations;
import dev.espalier.layers.Gate;
import jakarta.inject.Inject;

final class Rnn extends ElmanEquations {
  @Inject
  Rnn(Parameters parameters, Shape shape) {
    super(parameters, shape, Gate::additive);
  }
}
