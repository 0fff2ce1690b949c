package dev.espalier.anomaly;

import static dev.espalier.api.Tensors.abs;
import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.log;
import static java.util.Objects.requireNonNull;

import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a detector minimises, and by which method. */
record Objective(
    @Option(
            value = "gradient",
            help = "Train the boundary by gradient, or solve for it after each epoch.")
        Method method,
    @Option(
            value = "0.5",
            min = 0.0001,
            max = 1,
            help = "The share of unlabelled windows that may lie outside the boundary.")
        double lambda,
    @Option(
            value = "20",
            min = 0.01,
            max = 1e6,
            help = "The paper's tau: how sharply the gradient method's hinge bends.")
        double sharpness,
    @Option(value = "false", help = "Learn from the labels, of all rows or of some.")
        boolean useLabels,
    @Option(
            value = "10",
            min = 1,
            max = 1e6,
            needs = "use-labels",
            help = "The weight of the normal labels' mean slack, and of the anomalous ones'.")
        double labelCost) {
  /** The plain mean of the slacks, for a detector that has no boundary. */
  static final Objective MEAN = new Objective(Method.GRADIENT, 1, 1, false, 1);

  enum Method {
    /** Algorithms 2 and 4. */
    GRADIENT,
    /** Algorithms 1 and 3. */
    SMO
  }

  /** Where a detector declares what {@link Detector#solve} computes. */
  Parameters boundary(Parameters parameters) {
    return method == Method.SMO ? parameters.frozen() : parameters;
  }

  /** What training may know of a label. */
  Label visible(Label label) {
    return useLabels ? label : Label.UNKNOWN;
  }

  /** What the objective multiplies the mean slack of the windows with this label by. */
  double cost(Label label) {
    return label == Label.UNKNOWN ? 1 / lambda : labelCost;
  }

  /** The cost of each one's slack: 1/(nλ) where there are no labels. */
  double[] costs(List<Label> labels) {
    Map<Label, Long> counts =
        labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    return labels.stream()
        .mapToDouble(label -> cost(label) / requireNonNull(counts.get(label)))
        .toArray();
  }

  /** Equation 26, or for the gradient method equation 29 in a form that cannot overflow. */
  Tensor slack(Tensor violations) {
    return fused(
        violations,
        x -> {
          Tensor hinge = x.plus(abs(x)).times(0.5);
          return method == Method.SMO
              ? hinge
              : hinge.plus(log(exp(abs(x).times(-sharpness)).plus(1)).times(1 / sharpness));
        });
  }
}
