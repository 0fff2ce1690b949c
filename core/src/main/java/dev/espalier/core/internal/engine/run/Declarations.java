package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A place among an engine's parameters, with the rate, constraint and optimizer that hold there.
 */
record Declarations(
    Engine engine,
    String prefix,
    double rateFactor,
    @Nullable Constraint constraint,
    @Nullable Optimizer optimizer)
    implements Parameters {
  @Override
  public Tensor create(String name, int rows, int columns, Initializer initializer) {
    return engine.declare(
        new StartingWeights.Declaration(prefix + name, rows, columns, initializer, rateFactor == 0),
        this);
  }

  @Override
  public List<String> table(String name, Supplier<List<String>> entries) {
    return engine.declareTable(prefix + name, entries);
  }

  @Override
  public Scope scope() {
    return engine.currentPass();
  }

  @Override
  public Parameters child(String name) {
    return new Declarations(engine, prefix + name + ".", rateFactor, constraint, optimizer);
  }

  @Override
  public Parameters atRate(double factor) {
    if (!Double.isFinite(factor) || factor < 0) {
      throw new IllegalArgumentException("a rate cannot be multiplied by " + factor);
    }
    return new Declarations(engine, prefix, rateFactor * factor, constraint, optimizer);
  }

  @Override
  public Parameters constrained(Constraint inner) {
    Constraint outer = constraint;
    if (outer != null && outer.exclusive()) {
      return this;
    }
    return new Declarations(
        engine, prefix, rateFactor, outer == null ? inner : new Chained(inner, outer), optimizer);
  }

  @Override
  public Parameters optimizedBy(Optimizer own) {
    return new Declarations(engine, prefix, rateFactor, constraint, own);
  }

  private record Chained(Constraint first, Constraint then) implements Constraint {
    @Override
    public Tensor apply(Tensor weight, Tensor gradient, Tensor proposed, double rate) {
      return then.apply(weight, gradient, first.apply(weight, gradient, proposed, rate), rate);
    }

    @Override
    public boolean exclusive() {
      return first.exclusive();
    }
  }
}
