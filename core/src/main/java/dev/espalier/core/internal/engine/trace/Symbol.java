package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.graph.Operation;

/** A tensor inside a trace: it stands for any one row, and operations on it are only recorded. */
public record Symbol(Trace trace, Node node) implements Tensor {
  @Override
  public int columns() {
    return node.width;
  }

  @Override
  public Scope scope() {
    return trace.scope();
  }

  @Override
  public Tensor apply(Elementwise operation) {
    requireArity(operation, 1);
    return trace.symbol(node.apply(operation));
  }

  @Override
  public Tensor apply(Elementwise operation, Tensor other) {
    requireArity(operation, 2);
    return trace.symbol(node.apply(operation, trace.capture(other).node));
  }

  @Override
  public Tensor apply(Elementwise operation, double other) {
    requireArity(operation, 2);
    return trace.symbol(node.apply(operation, trace.scalar(other, node.width)));
  }

  @Override
  public Tensor matmul(Tensor right) {
    return trace.symbol(trace.multiply(node, right, false));
  }

  @Override
  public Tensor matmulTransposed(Tensor right) {
    return trace.symbol(trace.multiply(node, right, true));
  }

  @Override
  public Tensor columns(int from, int to) {
    return trace.symbol(node.columns(from, to));
  }

  @Override
  public Tensor rowSums() {
    return trace.symbol(node.reduce(Reduction.SUM));
  }

  @Override
  public Tensor rowMaxima() {
    return trace.symbol(node.reduce(Reduction.MAX));
  }

  @Override
  public Tensor cumulativeSums() {
    return trace.symbol(node.scan(false));
  }

  @Override
  public Tensor repeat(int times, int run) {
    return trace.symbol(node.repeat(times, run));
  }

  @Override
  public Tensor fold(int times, int run) {
    return trace.symbol(node.fold(times, run));
  }

  /** A copy, since a scalar has no memory for a product or a slice to read. */
  @Override
  public Tensor filled(double value) {
    return trace.symbol(trace.scalar(value, node.width).then(new Operation.Copy(0), node.width));
  }

  @Override
  public Tensor dropout(double probability) {
    TracingScope scope = trace.scope();
    return scope.drops(probability)
        ? times(trace.input(scope.mask(trace.rows(), node.width, probability)))
        : this;
  }

  @Override
  public Tensor detach() {
    return trace.symbol(node.then(new Operation.Detach(), node.width));
  }

  @Override
  public int rows() {
    throw whole("rows");
  }

  @Override
  public Tensor rows(int from, int to) {
    throw whole("rows");
  }

  @Override
  public Tensor gather(Links links) {
    throw whole("gather");
  }

  @Override
  public Tensor gather(Links links, Tensor weights) {
    throw whole("gather");
  }

  @Override
  public Tensor dots(Tensor keys, Links links, int heads) {
    throw whole("dots");
  }

  @Override
  public Tensor attend(Tensor keys, Tensor values, AttentionMask mask, int heads) {
    throw whole("attend");
  }

  @Override
  public Tensor gatherMax(Links links) {
    throw whole("gatherMax");
  }

  @Override
  public Tensor pick(int... columns) {
    throw whole("pick");
  }

  @Override
  public Tensor reshape(int rows, int columns) {
    throw whole("reshape");
  }

  @Override
  public Tensor columnSums() {
    throw whole("columnSums");
  }

  @Override
  public double[] values() {
    throw whole("values");
  }

  public static IllegalStateException whole(String method) {
    return new IllegalStateException(
        "cannot trace the step: "
            + method
            + "() needs a whole tensor, but inside a step a tensor stands for any one row and has"
            + " no values yet; use operations on each row, or do this outside the step");
  }

  private static void requireArity(Elementwise operation, int arity) {
    if (operation.arity() != arity) {
      throw new IllegalArgumentException(operation + " takes " + operation.arity() + " operands");
    }
  }
}
