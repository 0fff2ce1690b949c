package dev.espalier.cells.mi;

import dev.espalier.api.Cell;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import dev.espalier.layers.LearnedStart;

/** Multiplicative integration: how a gate joins W·x and U·h. */
record Integration(
    @Option(value = "general", help = "The product alone, or with the two terms beside it.")
        Form form,
    @Option(value = "1", help = "The general form's initial weight of the product.") double alpha,
    @Option(value = "1", help = "The general form's initial weight of the state's term.")
        double stateBeta,
    @Option(value = "1", help = "The general form's initial weight of the input's term.")
        double inputBeta) {

  enum Form {
    /** W·x ⊙ U·h + b: equation 2. */
    SIMPLE,
    /** α ⊙ W·x ⊙ U·h + β₁ ⊙ U·h + β₂ ⊙ W·x + b: equation 4. */
    GENERAL
  }

  Gate gate(Parameters parameters, Shape shape, double initialBias) {
    Tensor b = vector(parameters, "bias", shape, initialBias);
    if (form == Form.SIMPLE) {
      return Gate.linear(parameters, shape, (wx, uh) -> wx.times(uh).plus(b));
    }
    Tensor a = vector(parameters, "alpha", shape, alpha);
    Tensor beta1 = vector(parameters, "state-beta", shape, stateBeta);
    Tensor beta2 = vector(parameters, "input-beta", shape, inputBeta);
    return Gate.linear(
        parameters,
        shape,
        (wx, uh) -> wx.times(a).plus(beta1).times(uh).plus(wx.times(beta2)).plus(b));
  }

  /** The simple form would multiply the first input by a state of zeros, and so never see it. */
  Cell started(Cell cell, Parameters parameters) {
    return form == Form.SIMPLE ? new LearnedStart(cell, parameters, Initializer.uniform(1)) : cell;
  }

  private static Tensor vector(Parameters parameters, String name, Shape shape, double value) {
    return parameters.create(name, 1, shape.hidden(), Initializer.constant(value));
  }
}
