package dev.espalier.cells.classic;

import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensors;
import dev.espalier.layers.ElmanEquations;
import dev.espalier.layers.Gate;
import jakarta.inject.Inject;

final class Rnn extends ElmanEquations {
  enum Activation {
    TANH,
    RELU
  }

  record Options(
      @Option(value = "tanh", help = "The function of the new state.") Activation activation) {}

  @Inject
  Rnn(Parameters parameters, Shape shape, Options options) {
    super(
        parameters,
        shape,
        Gate::additive,
        options.activation() == Activation.RELU ? Tensors::relu : Tensors::tanh);
  }
}
