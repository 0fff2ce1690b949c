package dev.espalier.anomaly;

import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.function.Supplier;

/** Equation 9, for any model: whatever it declares and trains starts orthonormal and stays so. */
record Orthonormal(Parameters plain) implements Parameters {
  @Override
  public Tensor create(String name, int rows, int columns, Initializer unused) {
    return plain.constrained(new Cayley()).create(name, rows, columns, Initializer.orthogonal());
  }

  @Override
  public List<String> table(String name, Supplier<List<String>> entries) {
    return plain.table(name, entries);
  }

  @Override
  public Scope scope() {
    return plain.scope();
  }

  @Override
  public Parameters child(String name) {
    return new Orthonormal(plain.child(name));
  }

  @Override
  public Parameters atRate(double factor) {
    return factor == 0 ? plain.frozen() : new Orthonormal(plain.atRate(factor));
  }

  /** A model's own constraint gives way, since it would undo this one. */
  @Override
  public Parameters constrained(Constraint constraint) {
    return this;
  }
}
