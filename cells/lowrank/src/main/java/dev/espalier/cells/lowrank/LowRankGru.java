package dev.espalier.cells.lowrank;

import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.GruEquations;
import dev.espalier.layers.LearnedStart;
import jakarta.inject.Inject;

/** Equation 6, or 7 with the reset gate after the product. */
final class LowRankGru extends LearnedStart {
  record Options(
      Factoring factoring,
      @Option(
              value = "after",
              help = "Whether the reset gate acts before or after the recurrent product.")
          GruEquations.Reset reset,
      @Option(
              value = "0",
              help = "The initial bias of the gate that keeps the state; 4 or 5 for long gaps.")
          double carryBias) {}

  @Inject
  LowRankGru(Parameters parameters, Shape shape, Options options) {
    super(
        new GruEquations(
            parameters,
            shape,
            new LowRankMaps(parameters, shape.hidden(), options.factoring())::gate,
            options.reset(),
            options.carryBias()),
        parameters,
        Initializer.constant(0));
  }
}
