package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.Optional;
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
  public final Tensor cumulativeSums() {
    return traced(Tensor::cumulativeSums);
  }

  @Override
  public final Tensor repeat(int times, int run) {
    return traced(x -> x.repeat(times, run));
  }

  @Override
  public final Tensor fold(int times, int run) {
    return traced(x -> x.fold(times, run));
  }

  @Override
  public final Tensor attend(Tensor keys, Tensor values, AttentionMask mask, int heads) {
    if (rows() != mask.queries().rows()
        || keys.rows() != mask.keys().rows()
        || values.rows() != keys.rows()
        || keys.columns() != columns()) {
      throw new IllegalArgumentException(
          "cannot attend from %s to the keys %s and values %s under a mask of %s queries and %s keys"
              .formatted(this, keys, values, mask.queries().rows(), mask.keys().rows()));
    }
    if (heads < 1 || columns() % heads != 0 || values.columns() % heads != 0) {
      throw new IllegalArgumentException(
          heads
              + " heads cannot share keys of "
              + columns()
              + " columns and values of "
              + values.columns());
    }
    return attendInBlocks(keys, values, mask, heads)
        .orElseGet(() -> LinkedAttention.of(this, keys, values, mask, heads));
  }

  /** Attends on dense blocks, if there is a runtime that can. */
  protected Optional<Tensor> attendInBlocks(
      Tensor keys, Tensor values, AttentionMask mask, int heads) {
    return Optional.empty();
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
