package dev.espalier.core.internal.engine;

import static dev.espalier.api.Elementwise.GREATER;
import static dev.espalier.api.Elementwise.SIGMOID_SLOPE;
import static dev.espalier.api.Elementwise.SIGN;
import static dev.espalier.api.Elementwise.TANH_SLOPE;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;
import org.jspecify.annotations.Nullable;

/** The table of derivatives. Those of operations that only move rows are in {@link Moves}. */
final class Derivatives {
  private Derivatives() {}

  /** Given the gradient g of the node y, returns that of one argument, or null if it is zero. */
  static @Nullable Node of(Node y, Node g, int argument) {
    Operation operation = y.operation;
    Node x = y.arguments.get(argument);
    if (operation instanceof Operation.Pointwise pointwise) {
      return pointwise(pointwise.function(), y, g, argument == 0);
    }
    if (operation instanceof Operation.Product product) {
      return g.then(new Operation.Product(product.weights(), !product.transposed(), true), x.width);
    }
    if (operation instanceof Operation.Spread) {
      return g.reduce(Reduction.SUM);
    }
    if (operation instanceof Operation.Reduce reduce) {
      if (reduce.reduction() == Reduction.SUM) {
        return g.spread(x.width);
      }
      Node winners = number(x, 1).minus(y.apply(GREATER, x));
      return winners.times(g.dividedBy(winners.reduce(Reduction.SUM)));
    }
    if (operation instanceof Operation.Concat) {
      int from = y.arguments.subList(0, argument).stream().mapToInt(part -> part.width).sum();
      return g.columns(from, from + x.width);
    }
    // A copy, or a slice, whose gradient the caller puts in its place.
    return operation instanceof Operation.Detach ? null : g;
  }

  private static @Nullable Node pointwise(Elementwise function, Node y, Node g, boolean first) {
    Node a = y.arguments.get(0);
    Node b = y.arguments.get(function.arity() - 1);
    return switch (function) {
      case SIGN, GREATER -> null;
      case NEGATE -> g.negate();
      case ABS -> g.times(a.apply(SIGN));
      case SQRT -> g.dividedBy(y.plus(y));
      case EXP -> g.times(y);
      case LOG -> g.dividedBy(a);
      case SIGMOID -> g.apply(SIGMOID_SLOPE, y);
      case TANH -> g.apply(TANH_SLOPE, y);
      case ADD -> g;
      case SUBTRACT -> first ? g : g.negate();
      case MULTIPLY -> g.times(first ? b : a);
      case DIVIDE -> first ? g.dividedBy(b) : g.dividedBy(b).times(y).negate();
      case MAX -> first ? g.times(a.apply(GREATER, b)) : g.minus(g.times(a.apply(GREATER, b)));
      case SIGMOID_SLOPE ->
          first ? g.apply(SIGMOID_SLOPE, b) : g.times(a).times(number(b, 1).minus(b.plus(b)));
      case TANH_SLOPE -> first ? g.apply(TANH_SLOPE, b) : g.times(a).times(b.plus(b)).negate();
    };
  }

  private static Node number(Node like, double value) {
    return like.graph.constant(value, like.width);
  }
}
