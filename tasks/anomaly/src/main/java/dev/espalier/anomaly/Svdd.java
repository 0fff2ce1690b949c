package dev.espalier.anomaly;

import static dev.espalier.api.Tensors.abs;
import static dev.espalier.api.Tensors.mix;
import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The sphere |h − c|² = R² around the usual features (equations 44 and 45). Labelled windows should
 * clear it by a margin γ, the normal ones inside (equations 66 to 68).
 */
final class Svdd implements Detector {
  record Options(
      @Option(
              value = "2",
              min = 0,
              help = "With labels, the reward for a wide margin. At most label-cost.")
          double marginReward) {}

  private final Objective objective;
  private final double marginReward;
  private final Tensor centre;
  private final Tensor squaredRadius;
  private final Tensor margin;

  @Inject
  Svdd(Parameters parameters, Shape shape, Objective objective, Options options) {
    this.objective = objective;
    marginReward = options.marginReward();
    if (objective.useLabels() && marginReward > objective.labelCost()) {
      throw new BadInputException(
          "a margin-reward above label-cost would widen the margin at any price; lower the one, or raise the other");
    }
    Parameters boundary = objective.boundary(parameters);
    centre = boundary.create("centre", 1, shape.input(), Initializer.constant(0));
    squaredRadius = boundary.create("squared-radius", 1, 1, Initializer.constant(0));
    margin =
        parameters
            .constrained((weight, gradient, proposed, rate) -> relu(proposed))
            .create("margin", 1, 1, Initializer.constant(0));
  }

  @Override
  public Tensor excess(Tensor features, UnaryOperator<Tensor> value) {
    return square(features.minus(value.apply(centre))).rowSums().minus(value.apply(squaredRadius));
  }

  @Override
  public Tensor violations(Tensor excess, Tensor signs) {
    if (!objective.useLabels()) {
      return excess;
    }
    Tensor labelled = abs(signs);
    return mix(labelled, signs.times(excess).plus(margin), excess);
  }

  @Override
  public Tensor penalty() {
    return objective.useLabels() ? squaredRadius.minus(margin.times(marginReward)) : squaredRadius;
  }

  /** Minimises half of equation 51. The margin stays as it is. */
  @Override
  public Map<Tensor, double[]> solve(Tensor given, List<Label> labels) {
    double[][] features = Smo.rows(given);
    double[] costs = objective.costs(labels);
    double gamma = margin.value();
    List<Smo.Point> points = new ArrayList<>();
    for (int i = 0; i < features.length; i++) {
      double[] h = features[i];
      Label label = labels.get(i);
      double bound = label == Label.ANOMALOUS ? -costs[i] : costs[i];
      points.add(new Smo.Point(h, -(Smo.dot(h, h) + label.sign * gamma) / 2, bound));
    }
    Smo solution = Smo.solve(points, 1);
    double[] c = solution.combination();
    return Map.of(centre, c, squaredRadius, new double[] {Smo.dot(c, c) - 2 * solution.level()});
  }
}
