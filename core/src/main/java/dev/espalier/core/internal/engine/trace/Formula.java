package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.stream.IntStream;

/** A tensor that has no values, only the {@link Term} that would give them. */
final class Formula extends WholeTensor {
  private final FormulaScope scope;
  private final Term term;

  Formula(FormulaScope scope, Term term) {
    this.scope = scope;
    this.term = term;
  }

  static Term term(Tensor tensor) {
    if (tensor instanceof Formula formula) {
      return formula.term;
    }
    throw tensor instanceof Symbol
        ? Symbol.whole("stack")
        : new IllegalArgumentException(tensor + " was not declared through this tracer");
  }

  @Override
  public TracingScope scope() {
    return scope;
  }

  @Override
  public int rows() {
    return term.rows();
  }

  @Override
  public int columns() {
    return term.columns();
  }

  @Override
  public Tensor columns(int from, int to) {
    return traced(x -> x.columns(from, to));
  }

  @Override
  public Tensor detach() {
    return traced(Tensor::detach);
  }

  @Override
  public Tensor rows(int from, int to) {
    return gather(IntStream.range(from, to).toArray());
  }

  @Override
  public Tensor gather(Links links) {
    return derived(new Term.Gathered(term, links, Reduction.SUM, links.rows(), columns()));
  }

  @Override
  public Tensor gatherMax(Links links) {
    return derived(new Term.Gathered(term, links, Reduction.MAX, links.rows(), columns()));
  }

  @Override
  public Tensor gather(Links links, Tensor weights) {
    return derived(new Term.Mixed(term, links, term(weights), links.rows(), columns()));
  }

  @Override
  public Tensor dots(Tensor keys, Links links, int heads) {
    return derived(new Term.Dots(term, term(keys), links, links.start(links.rows()), heads));
  }

  @Override
  public Tensor pick(int... picked) {
    int[] elements = IntStream.range(0, rows()).map(row -> row * columns() + picked[row]).toArray();
    return reshape(rows() * columns(), 1).gather(elements);
  }

  @Override
  public Tensor reshape(int rows, int columns) {
    return derived(new Term.Reshaped(term, rows, columns));
  }

  @Override
  public double[] values() {
    throw FormulaScope.needsValues("values");
  }

  private Formula derived(Term next) {
    return new Formula(scope, next);
  }
}
