package dev.espalier.cells.ef;

import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.LstmEquations;
import jakarta.inject.Inject;
import java.util.function.UnaryOperator;

/** Equations 13-18. */
final class EfLstm extends LstmEquations {
  @Inject
  EfLstm(Parameters parameters, Shape shape, EfOptions options) {
    super(parameters, shape, EfGate.biased(options), 0, UnaryOperator.identity());
  }
}
