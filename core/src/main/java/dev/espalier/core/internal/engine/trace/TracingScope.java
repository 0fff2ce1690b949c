package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.graph.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A scope whose arithmetic is traced. What becomes of a finished trace is left to a subclass. */
public abstract class TracingScope implements Scope {
  private final Map<Object, Tensor> computedOnce = new HashMap<>();
  private boolean tracing;

  /** Gives the results of equations that have no state, as whole tensors. */
  protected abstract List<Tensor> evaluate(Trace trace, List<Tensor> results);

  /** Draws a dropout mask. It is called only in training. */
  protected abstract Tensor mask(int rows, int columns, double probability);

  final Tensor evaluate(Trace trace, Tensor result) {
    return evaluate(trace, List.of(result)).get(0);
  }

  @Override
  public final Tensor concat(List<Tensor> parts) {
    for (Tensor part : parts) {
      if (part instanceof Symbol symbol) {
        return symbol.trace().concat(parts);
      }
    }
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Trace trace = Trace.over(this, parts);
    return evaluate(trace, trace.concat(Lists.map(parts, trace::input)));
  }

  @Override
  public final List<Tensor> fuse(List<Tensor> inputs, UnaryOperator<List<Tensor>> equations) {
    if (tracing || inputs.stream().anyMatch(Symbol.class::isInstance)) {
      return equations.apply(inputs);
    }
    Trace trace = Trace.over(this, inputs);
    List<Tensor> symbols =
        Lists.map(inputs, input -> input.rows() == trace.rows() ? trace.input(input) : input);
    return evaluate(trace, traced(() -> equations.apply(symbols)));
  }

  @Override
  public final Tensor once(Object key, Supplier<Tensor> computation) {
    Tensor tensor = computedOnce.get(key);
    if (tensor == null) {
      tensor = computation.get();
      computedOnce.put(key, tensor);
    }
    return tensor;
  }

  /** Runs equations on symbols, where {@link #fuse} has nothing left to do. */
  protected final <T> T traced(Supplier<T> equations) {
    boolean outer = tracing;
    tracing = true;
    try {
      return equations.get();
    } finally {
      tracing = outer;
    }
  }

  final boolean drops(double probability) {
    if (!(probability >= 0 && probability < 1)) {
      throw new IllegalArgumentException("a dropout of " + probability + " is not in [0, 1)");
    }
    return training() && probability > 0;
  }
}
