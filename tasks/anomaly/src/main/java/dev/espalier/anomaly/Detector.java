package dev.espalier.anomaly;

import dev.espalier.api.Tensor;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A boundary around the usual features. Its objective is its {@link #penalty}, plus the cost of the
 * positive part of each {@link #violations violation}.
 *
 * <p>Its constructor may ask for the {@link Objective}. The input of its shape is the features'
 * width.
 */
interface Detector {
  /** [n, width] → [n, 1]: how far outside each lies, which is negative inside. */
  default Tensor excess(Tensor features) {
    return excess(features, UnaryOperator.identity());
  }

  /** The excess that there would be, had each parameter the given value. */
  Tensor excess(Tensor features, UnaryOperator<Tensor> value);

  /** [n, 1]: by how much each excess breaks the constraint for its {@link Label#sign}. */
  Tensor violations(Tensor excess, Tensor signs);

  /** [1, 1]: the terms of the objective that no example enters. */
  Tensor penalty();

  /** The parameters of the boundary that minimise the objective on these fixed features. */
  Map<Tensor, double[]> solve(Tensor features, List<Label> labels);
}
