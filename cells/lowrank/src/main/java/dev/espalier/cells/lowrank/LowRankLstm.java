package dev.espalier.cells.lowrank;

import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.LstmEquations;
import jakarta.inject.Inject;
import java.util.function.UnaryOperator;

/** Equations 8 and 9. */
final class LowRankLstm extends LstmEquations {
  record Options(
      Factoring factoring,
      @Option(value = "1", help = "The initial bias of the forget gate.") double forgetBias) {}

  @Inject
  LowRankLstm(Parameters parameters, Shape shape, Options options) {
    super(
        parameters,
        shape,
        new LowRankMaps(parameters, shape.hidden(), options.factoring())::gate,
        options.forgetBias(),
        UnaryOperator.identity());
  }
}
