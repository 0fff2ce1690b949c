package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.core.internal.engine.graph.Lists;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The gradient of a loss for each parameter that it depends on. Valid until its pass closes. */
public final class Gradients {
  /** The gradient of some distinct rows, or of all if {@code rows} is null. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Rows(Matrix values, int @Nullable [] rows) {}

  private final Pass pass;
  private final Map<Parameter, Rows> byParameter = new LinkedHashMap<>();

  Gradients(Pass pass) {
    this.pass = pass;
    for (Parameter parameter : pass.engine.declared()) {
      if (pass.tape.reached(parameter)) {
        byParameter.put(parameter, pass.tape.gradient(parameter).total());
      }
    }
  }

  public Pass pass() {
    return pass;
  }

  /** In the order of the parameters' creation. */
  public Map<Parameter, Rows> byParameter() {
    return Collections.unmodifiableMap(byParameter);
  }

  /** One parameter's gradient, with zeros in the rows that have none. */
  public Matrix dense(Tensor parameter) {
    return pass.tape.gradient(Eager.of(parameter).stored()).dense();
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
    return pass.engine.runtime.read(dense(parameter));
  }

  private double norm(Collection<Rows> gradients) {
    return pass.engine.primitives.norm(
        Lists.map(List.copyOf(gradients), Rows::values), pass::allocate);
  }
}
