package dev.espalier.testkit;

import dev.espalier.core.internal.engine.run.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoubleSupplier;

/**
 * Compares gradients with central differences along random directions.
 *
 * <p>Each trial moves every parameter at once, each in a direction of its own. Faults cannot cancel
 * in independent directions, so this finds what a trial for each parameter would, in two runs. Only
 * after a failure are the parameters moved one by one, to name those at fault.
 */
final class GradientCheck {
  private static final int TRIALS = 3;
  private static final double STEP = 1e-6;
  private static final double TOLERANCE = 1e-6;

  private final List<Parameter> parameters;
  private final Map<String, double[]> gradients;
  private final DoubleSupplier loss;

  GradientCheck(List<Parameter> parameters, Map<String, double[]> gradients, DoubleSupplier loss) {
    this.parameters = parameters;
    this.gradients = gradients;
    this.loss = loss;
  }

  void run() {
    if (gradients.values().stream().flatMapToDouble(Arrays::stream).allMatch(slope -> slope == 0)) {
      throw new AssertionError("every gradient is zero, so there is nothing to check");
    }
    for (int trial = 0; trial < TRIALS; trial++) {
      Optional<String> overall = mismatch(parameters, trial);
      if (overall.isPresent()) {
        StringJoiner message = new StringJoiner("\n  ").add("wrong gradient: " + overall.get());
        for (Parameter parameter : parameters) {
          mismatch(List.of(parameter), trial)
              .ifPresent(own -> message.add(parameter.path() + ": " + own));
        }
        throw new AssertionError(message.toString());
      }
    }
  }

  private Optional<String> mismatch(List<Parameter> moved, int trial) {
    double derived = 0;
    double squares = 0;
    for (Parameter parameter : moved) {
      double[] gradient = Objects.requireNonNull(gradients.get(parameter.path()));
      derived += Plain.dot(gradient, direction(parameter, trial));
      squares += Plain.dot(gradient, gradient);
    }
    double measured = (lossAt(moved, trial, STEP) - lossAt(moved, trial, -STEP)) / (2 * STEP);
    double error = Math.abs(derived - measured) / (0.1 + Math.sqrt(squares));
    return error <= TOLERANCE
        ? Optional.empty()
        : Optional.of("the derived slope is " + derived + ", the measured one " + measured);
  }

  private double lossAt(List<Parameter> moved, int trial, double step) {
    List<double[]> origin = moved.stream().map(Parameter::values).toList();
    try {
      for (int i = 0; i < moved.size(); i++) {
        moved
            .get(i)
            .assign(Plain.add(origin.get(i), Plain.scale(step, direction(moved.get(i), trial))));
      }
      return loss.getAsDouble();
    } finally {
      for (int i = 0; i < moved.size(); i++) {
        moved.get(i).assign(origin.get(i));
      }
    }
  }

  private static double[] direction(Parameter parameter, int trial) {
    long seed = ((long) parameter.path().hashCode() << Integer.SIZE) + trial;
    return Plain.random(1, parameter.rows() * parameter.columns(), seed)[0];
  }
}
