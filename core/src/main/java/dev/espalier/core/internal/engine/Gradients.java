package dev.espalier.core.internal.engine;

import dev.espalier.api.Tensor;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The gradient of a loss for each parameter that it depends on. Valid until its pass closes. */
public final class Gradients {
  final Pass pass;
  final Map<Parameter, Gradient.Rows> byParameter = new LinkedHashMap<>();

  Gradients(Pass pass) {
    this.pass = pass;
    for (Parameter parameter : pass.engine.declared()) {
      if (pass.tape.reached(parameter)) {
        byParameter.put(parameter, pass.tape.gradient(parameter).total());
      }
    }
  }

  /** The Euclidean norm of them all, which is finite only if they all are. */
  public double norm() {
    return norm(byParameter.values());
  }

  public Optional<Parameter> firstNonFinite() {
    return byParameter.entrySet().stream()
        .filter(entry -> !Double.isFinite(norm(List.of(entry.getValue()))))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** One parameter's gradient, row by row. */
  public double[] of(Tensor parameter) {
    return pass.engine.runtime.read(pass.tape.gradient(Eager.of(parameter).stored()).dense());
  }

  private double norm(Collection<Gradient.Rows> gradients) {
    return pass.engine.primitives.norm(
        Lists.map(List.copyOf(gradients), Gradient.Rows::values), pass::allocate);
  }
}
