package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.Cell;
import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.graph.NamedGraph;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Writes a model's equations as a {@link NamedGraph}, with no runtime and no values. Build the
 * model on {@link #parameters}, and then trace it.
 */
public final class Tracer {
  private final FormulaScope scope;

  public Tracer() {
    this(new FormulaScope());
  }

  Tracer(FormulaScope scope) {
    this.scope = scope;
  }

  public Parameters parameters() {
    return new Declarations("");
  }

  /** Any equations on each row of some inputs, in inference: a composer's, say, or a head's. */
  public NamedGraph trace(List<Term.Input> inputs, UnaryOperator<List<Tensor>> equations) {
    return scope.trace(inputs, equations);
  }

  /**
   * One step of a cell, in inference. The inputs are {@code x} and then {@code state.0} and so on;
   * the results are the output and then the next state.
   */
  public NamedGraph step(Cell cell, int inputWidth) {
    List<Term.Input> inputs =
        new ArrayList<>(List.of(new Term.Input("x", Term.ANY_ROWS, inputWidth)));
    for (int width : cell.stateWidths()) {
      inputs.add(new Term.Input("state." + (inputs.size() - 1), Term.ANY_ROWS, width));
    }
    return trace(
        inputs,
        symbols -> {
          Step step = cell.step(symbols.get(0), new State(symbols.subList(1, symbols.size())));
          return Stream.concat(Stream.of(step.output()), step.state().parts().stream()).toList();
        });
  }

  /** Rates and constraints matter only to training. */
  private final class Declarations implements Parameters {
    private final String prefix;

    Declarations(String prefix) {
      this.prefix = prefix;
    }

    @Override
    public Tensor create(String name, int rows, int columns, Initializer initializer) {
      return new Formula(scope, new Term.Weights(prefix + name, rows, columns));
    }

    @Override
    public List<String> table(String name, Supplier<List<String>> entries) {
      return entries.get();
    }

    @Override
    public Parameters child(String name) {
      return new Declarations(prefix + name + ".");
    }

    @Override
    public Parameters atRate(double factor) {
      return this;
    }

    @Override
    public Parameters constrained(Constraint constraint) {
      return this;
    }

    @Override
    public Parameters optimizedBy(Optimizer optimizer) {
      return this;
    }

    @Override
    public Scope scope() {
      return scope;
    }
  }
}
