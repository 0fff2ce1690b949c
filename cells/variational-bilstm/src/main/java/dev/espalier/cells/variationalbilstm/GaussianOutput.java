package dev.espalier.cells.variationalbilstm;

import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.Arrays;
import java.util.List;

/** The generating distribution for real-valued sequences: a Gaussian over the next input row. */
final class GaussianOutput {
  private static final String METRIC = "next_row_log_likelihood";

  private final Linear layer;
  private final double weight;

  GaussianOutput(Parameters parameters, Shape shape, double weight) {
    layer = Linear.of(parameters, shape.hidden(), 2 * shape.input());
    this.weight = weight;
  }

  /** In training, adds the mean negative log-likelihood to the loss. Outside it, tallies it. */
  void score(Tensor encoded, Sequences input) {
    int[] later = Arrays.stream(input.packing().shifted(1)).filter(row -> row >= 0).toArray();
    if (later.length == 0) {
      return;
    }
    int[] earlier = Arrays.stream(later).map(row -> row - 1).toArray();
    // Rows that are learned, such as embeddings, would otherwise collapse to be predictable.
    Tensor targets = input.tokens().detach().gather(later);
    Scope scope = encoded.scope();
    Tensor nats =
        scope
            .fuse(
                List.of(encoded.gather(earlier), targets),
                row -> List.of(Gaussian.of(layer.apply(row.get(0))).negativeLogDensity(row.get(1))))
            .get(0);
    if (scope.training()) {
      scope.addLoss(nats.mean().times(weight));
    } else {
      scope.tally(METRIC, -nats.sum().value(), later.length);
    }
  }
}
