package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.Recurrence;
import dev.espalier.api.RowStore;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.graph.NamedGraph;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** An inference scope that computes nothing: each result is a {@link Formula}. */
class FormulaScope extends TracingScope {
  NamedGraph trace(List<Term.Input> inputs, UnaryOperator<List<Tensor>> equations) {
    Trace trace = new Trace(this, Term.ANY_ROWS, null);
    List<Tensor> symbols = Lists.map(inputs, input -> trace.input(new Formula(this, input)));
    return named(trace, traced(() -> equations.apply(symbols)));
  }

  @Override
  protected List<Tensor> evaluate(Trace trace, List<Tensor> results) {
    NamedGraph equations = named(trace, results);
    return IntStream.range(0, results.size())
        .<Tensor>mapToObj(
            i ->
                new Formula(
                    this, new Term.RowWise(equations, i, trace.rows(), results.get(i).columns())))
        .toList();
  }

  private static NamedGraph named(Trace trace, List<Tensor> results) {
    return new NamedGraph(
        trace.graph(results),
        terms(trace.inputs()),
        terms(trace.shared()),
        terms(trace.weights()),
        trace.scalars());
  }

  private static List<Term> terms(List<Tensor> tensors) {
    return tensors.stream().map(Formula::term).toList();
  }

  @Override
  public Tensor constant(int rows, int columns, double... values) {
    return new Formula(
        this, new Term.Literal(Arrays.stream(values).boxed().toList(), rows, columns));
  }

  @Override
  public Tensor filled(int rows, int columns, double value) {
    return new Formula(
        this, new Term.Literal(Collections.nCopies(rows * columns, value), rows, columns));
  }

  @Override
  public Tensor stack(List<Tensor> parts) {
    int rows = parts.stream().mapToInt(Tensor::rows).sum();
    return new Formula(this, new Term.Stacked(terms(parts), rows, parts.get(0).columns()));
  }

  @Override
  public boolean training() {
    return false;
  }

  @Override
  public <R> R apart(Function<Scope, R> computation) {
    return computation.apply(this);
  }

  /** Losses and tallies are no part of an answer. */
  @Override
  public void addLoss(Tensor term) {}

  @Override
  public void tally(String metric, double numerator, double denominator) {}

  @Override
  public RandomGenerator random() {
    throw needsValues("random");
  }

  @Override
  protected Tensor mask(int rows, int columns, double probability) {
    throw needsValues("dropout");
  }

  @Override
  public Step unroll(Schedule schedule, List<Tensor> inputs, State given, Recurrence step) {
    throw needsValues("unroll");
  }

  @Override
  public RowStore store(int capacity, int columns) {
    throw needsValues("store");
  }

  static IllegalStateException needsValues(String method) {
    return new IllegalStateException(
        "cannot write the equations as a graph: " + method + "() needs a running model");
  }
}
