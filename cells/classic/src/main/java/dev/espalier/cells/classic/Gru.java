package dev.espalier.cells.classic;

import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.Gate;
import dev.espalier.layers.GruEquations;
import jakarta.inject.Inject;

final class Gru extends GruEquations {
  record Options(
      @Option(
              value = "after",
              help = "Whether the reset gate acts before or after the recurrent product.")
          Reset reset) {}

  @Inject
  Gru(Parameters parameters, Shape shape, Options options) {
    super(parameters, shape, Gate::additive, options.reset());
  }
}
