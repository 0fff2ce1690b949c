package dev.espalier.api;

import java.util.List;
import java.util.function.Supplier;

/** The result of {@link Parameters#startingFrom}. */
record StartedParameters(Parameters outer, StartingWeights start, String prefix, boolean untrained)
    implements Parameters {
  @Override
  public Tensor create(String name, int rows, int columns, Initializer initializer) {
    StartingWeights.Declaration declaration =
        new StartingWeights.Declaration(prefix + name, rows, columns, initializer, untrained);
    return outer.create(name, rows, columns, start.initializer(declaration));
  }

  @Override
  public List<String> table(String name, Supplier<List<String>> entries) {
    return start.table(prefix + name).orElseGet(() -> outer.table(name, entries));
  }

  @Override
  public Parameters child(String name) {
    return new StartedParameters(outer.child(name), start, prefix + name + ".", untrained);
  }

  @Override
  public Parameters atRate(double factor) {
    return new StartedParameters(outer.atRate(factor), start, prefix, untrained || factor == 0);
  }

  @Override
  public Parameters constrained(Constraint constraint) {
    return new StartedParameters(outer.constrained(constraint), start, prefix, untrained);
  }

  @Override
  public Parameters optimizedBy(Optimizer optimizer) {
    return new StartedParameters(outer.optimizedBy(optimizer), start, prefix, untrained);
  }

  @Override
  public Scope scope() {
    return outer.scope();
  }
}
