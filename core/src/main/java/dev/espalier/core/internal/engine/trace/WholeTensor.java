package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;

/** A tensor with all its rows, unlike a {@link Symbol}. Arithmetic on it is a trace of one line. */
public abstract class WholeTensor implements Tensor {
  @Override
  public abstract TracingScope scope();

  @Override
  public final Tensor apply(Elementwise operation) {
    return traced(x -> x.apply(operation));
  }

  @Override
  public final Tensor apply(Elementwise operation, Tensor other) {
    if (other instanceof Symbol symbol) {
      return symbol.trace().capture(this).apply(operation, other);
    }
    Trace trace = Trace.over(scope(), List.of(this, other));
    return trace.scope().evaluate(trace, trace.input(this).apply(operation, trace.input(other)));
  }

  @Override
  public final Tensor apply(Elementwise operation, double other) {
    return traced(x -> x.apply(operation, other));
  }

  @Override
  public final Tensor matmul(Tensor right) {
    return traced(x -> x.matmul(right));
  }

  @Override
  public final Tensor matmulTransposed(Tensor right) {
    return traced(x -> x.matmulTransposed(right));
  }

  @Override
  public final Tensor rowSums() {
    return columns() == 1 ? this : traced(Tensor::rowSums);
  }

  @Override
  public final Tensor rowMaxima() {
    return traced(Tensor::rowMaxima);
  }

  @Override
  public final Tensor dropout(double probability) {
    return scope().drops(probability) ? traced(x -> x.dropout(probability)) : this;
  }

  @Override
  public final Tensor columnSums() {
    return gather(Links.grouping(new int[rows()], 1));
  }

  final Tensor traced(UnaryOperator<Tensor> equation) {
    Trace trace = new Trace(scope(), rows(), null);
    return trace.scope().evaluate(trace, equation.apply(trace.input(this)));
  }

  @Override
  public String toString() {
    return "Tensor[" + rows() + ", " + columns() + "]";
  }
}
