package dev.espalier.cells.classic;

import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.Gate;
import dev.espalier.layers.LayerNorm;
import dev.espalier.layers.LstmEquations;
import jakarta.inject.Inject;
import java.util.function.UnaryOperator;

final class Lstm extends LstmEquations {
  record Options(
      @Option(value = "1", help = "The initial bias of the forget gate.") double forgetBias,
      @Option(value = "false", help = "Normalise each gate, and the memory on its way out.")
          boolean layerNorm) {}

  @Inject
  Lstm(Parameters parameters, Shape shape, Options options) {
    super(
        parameters,
        shape,
        options.layerNorm() ? Lstm::normalisedGate : Gate::additive,
        options.forgetBias(),
        options.layerNorm()
            ? new LayerNorm(parameters.child("norm"), shape.hidden())::apply
            : UnaryOperator.identity());
  }

  private static Gate normalisedGate(Parameters parameters, Shape shape, double initialBias) {
    LayerNorm norm = new LayerNorm(parameters.child("norm"), shape.hidden(), initialBias);
    return Gate.linear(parameters, shape, (input, recurrent) -> norm.apply(input.plus(recurrent)));
  }
}
