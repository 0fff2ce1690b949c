package dev.espalier.anomaly;

import static dev.espalier.api.Tensors.abs;
import static dev.espalier.api.Tensors.oneMinus;
import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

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
 * The plane w·h = ρ, with the usual features beyond it as seen from the origin (equations 7 and 8).
 * With labels it has a margin on each side, in which no window should lie (equations 39 to 42).
 */
final class OneClassSvm implements Detector {
  record Options(
      @Option(
              value = "true",
              help =
                  "Without labels, give features length 1, so that a plane can bound them on all sides.")
          boolean unitFeatures) {}

  /** Keeps features of no length from dividing by zero. */
  private static final double TINY = 1e-12;

  private final Objective objective;
  private final boolean unitFeatures;
  private final Tensor normal;
  private final Tensor offset;

  @Inject
  OneClassSvm(Parameters parameters, Shape shape, Objective objective, Options options) {
    this.objective = objective;
    unitFeatures = options.unitFeatures() && !objective.useLabels();
    Parameters boundary = objective.boundary(parameters);
    normal = boundary.create("normal", 1, shape.input(), Initializer.constant(0));
    offset = boundary.create("offset", 1, 1, Initializer.constant(0));
  }

  @Override
  public Tensor excess(Tensor features, UnaryOperator<Tensor> value) {
    return value.apply(offset).minus(seen(features).times(value.apply(normal)).rowSums());
  }

  private Tensor seen(Tensor features) {
    return unitFeatures
        ? features.dividedBy(sqrt(square(features).rowSums().plus(TINY)))
        : features;
  }

  @Override
  public Tensor violations(Tensor excess, Tensor signs) {
    if (!objective.useLabels()) {
      return excess;
    }
    // An unlabelled window takes the side that costs it less: min(γ, ξ) in equation 39.
    return signs.times(excess).minus(oneMinus(abs(signs)).times(abs(excess))).plus(1);
  }

  @Override
  public Tensor penalty() {
    Tensor length = square(normal).sum().times(0.5);
    return objective.useLabels() ? length : length.minus(offset);
  }

  @Override
  public Map<Tensor, double[]> solve(Tensor given, List<Label> labels) {
    double[][] features = Smo.rows(seen(given));
    double[] costs = objective.costs(labels);
    double[] w = normal.values();
    double rho = offset.value();
    List<Smo.Point> points = new ArrayList<>();
    for (int i = 0; i < features.length; i++) {
      if (objective.useLabels()) {
        // Choosing every side at once is no convex problem, so each keeps the one that it is on.
        double side =
            labels.get(i) == Label.UNKNOWN
                ? Math.signum(Smo.dot(w, features[i]) - rho)
                : labels.get(i).sign;
        points.add(new Smo.Point(features[i], -side, side * costs[i]));
      } else {
        points.add(new Smo.Point(features[i], 0, costs[i]));
      }
    }
    Smo solution = Smo.solve(points, objective.useLabels() ? 0 : 1);
    return Map.of(normal, solution.combination(), offset, new double[] {solution.level()});
  }
}
