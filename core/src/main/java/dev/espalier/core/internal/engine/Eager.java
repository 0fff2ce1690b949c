package dev.espalier.core.internal.engine;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;

/** A tensor with values. Arithmetic on it is traced as one line and run at once. */
abstract class Eager implements Tensor {
  static Eager of(Tensor tensor) {
    if (tensor instanceof Eager eager) {
      return eager;
    }
    throw tensor instanceof Symbol
        ? Symbol.whole("stack")
        : new IllegalArgumentException(tensor.getClass() + " is no tensor of this engine");
  }

  abstract Pass pass();

  /** This tensor, in memory. */
  abstract Stored stored();

  @Override
  public Scope scope() {
    return pass();
  }

  @Override
  public Tensor apply(Elementwise operation) {
    return now(x -> x.apply(operation));
  }

  @Override
  public Tensor apply(Elementwise operation, Tensor other) {
    if (other instanceof Symbol symbol) {
      return symbol.trace().lift(this).apply(operation, other);
    }
    Trace trace = Trace.over(pass(), List.of(this, other));
    return trace.run(trace.lift(this).apply(operation, other));
  }

  @Override
  public Tensor apply(Elementwise operation, double other) {
    return now(x -> x.apply(operation, other));
  }

  @Override
  public Tensor matmul(Tensor right) {
    return now(x -> x.matmul(right));
  }

  @Override
  public Tensor matmulTransposed(Tensor right) {
    return now(x -> x.matmulTransposed(right));
  }

  @Override
  public Tensor rowSums() {
    return columns() == 1 ? this : now(Tensor::rowSums);
  }

  @Override
  public Tensor rowMaxima() {
    return now(Tensor::rowMaxima);
  }

  @Override
  public Tensor dropout(double probability) {
    return pass().drops(probability) ? now(x -> x.dropout(probability)) : this;
  }

  private Tensor now(UnaryOperator<Tensor> equation) {
    Trace trace = new Trace(pass(), rows(), null);
    return trace.run(equation.apply(trace.lift(this)));
  }

  @Override
  public Tensor detach() {
    return pass().untracked(stored().matrix());
  }

  @Override
  public Tensor columns(int from, int to) {
    return pass().moves.view(stored(), matrix -> matrix.columns(from, to));
  }

  @Override
  public Tensor rows(int from, int to) {
    return pass().moves.view(stored(), matrix -> matrix.rows(from, to));
  }

  @Override
  public Tensor gather(Links links) {
    return pass().moves.gather(stored(), links);
  }

  @Override
  public Tensor gather(Links links, Tensor weights) {
    return new LinkProducts(pass(), links).mix(stored(), of(weights).stored());
  }

  @Override
  public Tensor dots(Tensor keys, Links links, int heads) {
    return new LinkProducts(pass(), links).dots(stored(), of(keys).stored(), heads);
  }

  @Override
  public Tensor gatherMax(Links links) {
    return pass().moves.gatherMax(stored(), links);
  }

  @Override
  public Tensor pick(int... columns) {
    return pass().moves.pick(stored(), columns);
  }

  @Override
  public Tensor reshape(int rows, int columns) {
    return pass().moves.reshape(stored(), rows, columns);
  }

  @Override
  public Tensor columnSums() {
    return gather(Links.grouping(new int[rows()], 1));
  }

  @Override
  public double[] values() {
    return pass().engine.runtime.read(stored().matrix());
  }

  @Override
  public String toString() {
    return "Tensor[" + rows() + ", " + columns() + "]";
  }
}
