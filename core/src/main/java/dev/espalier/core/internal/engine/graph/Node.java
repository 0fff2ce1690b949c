package dev.espalier.core.internal.engine.graph;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.core.internal.engine.graph.Operation.Origin;
import java.util.List;
import java.util.Objects;

/** One value in a {@link GraphBuilder}. Building on it simplifies as it goes. */
public final class Node {
  public final GraphBuilder graph;
  public final int id;
  public final Operation operation;
  public final List<Node> arguments;
  public final int width;

  /** Whether it depends on the state. */
  public final boolean recurrent;

  /** Whether it depends on the state by a path with no product on it. */
  public final boolean exposesState;

  Node(GraphBuilder graph, int id, Operation operation, List<Node> arguments, int width) {
    this.graph = graph;
    this.id = id;
    this.operation = operation;
    this.arguments = arguments;
    this.width = width;
    boolean readsState = is(Origin.SOURCE);
    boolean exposes = readsState;
    for (int i = 0; i < arguments.size(); i++) {
      Node argument = arguments.get(i);
      readsState |= argument.recurrent;
      exposes |= argument.exposesState;
    }
    this.recurrent = readsState;
    this.exposesState = exposes && !(operation instanceof Operation.Product);
  }

  public Node argument() {
    return arguments.get(0);
  }

  /** The node that this one is some columns of, or else itself. */
  public Node whole() {
    return operation instanceof Operation.Columns ? argument() : this;
  }

  /** A leaf's number among those of its origin. */
  public int index() {
    return ((Operation.Leaf) operation).index();
  }

  public boolean is(Origin origin) {
    return operation instanceof Operation.Leaf leaf && leaf.origin() == origin;
  }

  public boolean is(Elementwise function) {
    return operation instanceof Operation.Pointwise pointwise && pointwise.function() == function;
  }

  public Node then(Operation next, int nextWidth) {
    return graph.add(next, List.of(this), nextWidth);
  }

  public Node apply(Elementwise function) {
    if (function == Elementwise.NEGATE && isNegation()) {
      return argument();
    }
    return then(new Operation.Pointwise(function), width);
  }

  public Node apply(Elementwise function, Node other) {
    if (function == Elementwise.ADD && other.isNegation()) {
      return minus(other.argument());
    }
    if (function == Elementwise.ADD && isNegation()) {
      return other.minus(argument());
    }
    if (width != other.width && width != 1 && other.width != 1) {
      throw new IllegalArgumentException(
          "cannot " + function + " tensors of " + width + " and " + other.width + " columns");
    }
    int common = Math.max(width, other.width);
    return graph.add(
        new Operation.Pointwise(function), List.of(spread(common), other.spread(common)), common);
  }

  public Node plus(Node other) {
    return apply(Elementwise.ADD, other);
  }

  public Node minus(Node other) {
    return apply(Elementwise.SUBTRACT, other);
  }

  public Node times(Node other) {
    return apply(Elementwise.MULTIPLY, other);
  }

  public Node dividedBy(Node other) {
    return apply(Elementwise.DIVIDE, other);
  }

  public Node negate() {
    return apply(Elementwise.NEGATE);
  }

  public Node spread(int columns) {
    return columns == width ? this : then(new Operation.Spread(), columns);
  }

  public Node reduce(Reduction reduction) {
    return width == 1 ? this : then(new Operation.Reduce(reduction), 1);
  }

  public Node repeat(int times, int run) {
    if (times < 1 || run < 1 || width % run != 0) {
      throw new IllegalArgumentException(
          "cannot repeat " + width + " columns " + times + " times in runs of " + run);
    }
    return times == 1 || width == 1
        ? spread(width * times)
        : then(new Operation.Repeat(times, run), Math.multiplyExact(width, times));
  }

  public Node fold(int times, int run) {
    if (times < 1 || run < 1 || width % ((long) times * run) != 0) {
      throw new IllegalArgumentException(
          "cannot fold " + width + " columns " + times + " times in runs of " + run);
    }
    if (times == width) {
      return reduce(Reduction.SUM);
    }
    return times == 1 ? this : then(new Operation.Fold(times, run), width / times);
  }

  public Node scan(boolean reversed) {
    return width == 1 ? this : then(new Operation.Scan(reversed), width);
  }

  public Node columns(int from, int to) {
    Objects.checkFromToIndex(from, to, width);
    if (to - from == width) {
      return this;
    }
    if (operation instanceof Operation.Columns outer) {
      return argument().columns(outer.from() + from, outer.from() + to);
    }
    if (operation instanceof Operation.Concat) {
      int start = 0;
      for (Node part : arguments) {
        if (from >= start && to <= start + part.width) {
          return part.columns(from - start, to - start);
        }
        start += part.width;
      }
    }
    return then(new Operation.Columns(from), to - from);
  }

  private boolean isNegation() {
    return is(Elementwise.NEGATE);
  }
}
