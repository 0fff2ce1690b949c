package dev.espalier.core.internal.engine.trace;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.graph.Graph;
import dev.espalier.core.internal.engine.graph.GraphBuilder;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.graph.Operation.Origin;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records equations as they are called on {@link Symbol}s, with the tensors that they touch. It
 * asks those only for their shapes, so they need have no values.
 */
public final class Trace {
  /** What is dropped from the two sides of a product that reads the state. */
  public interface StateDropout {
    Node state(Symbol value);

    Tensor weight(Tensor matrix);
  }

  private final TracingScope scope;
  private final int rows;
  private final @Nullable StateDropout dropout;
  private final GraphBuilder graph = new GraphBuilder();
  private final List<Tensor> inputs = new ArrayList<>();
  private final List<Tensor> shared = new ArrayList<>(0);
  private final List<Tensor> weights = new ArrayList<>(0);
  private final List<Double> scalars = new ArrayList<>(0);
  private final IdentityHashMap<Tensor, Symbol> leaves = new IdentityHashMap<>(4);

  public Trace(TracingScope scope, int rows, @Nullable StateDropout dropout) {
    this.scope = scope;
    this.rows = rows;
    this.dropout = dropout;
  }

  /** A trace over as many rows as the tensors have, those with a single row aside. */
  static Trace over(TracingScope scope, List<? extends Tensor> tensors) {
    int rows = 1;
    for (Tensor tensor : tensors) {
      rows = rows == 1 ? tensor.rows() : rows;
    }
    return new Trace(scope, rows, null);
  }

  /** Declares an argument of the equations. One row among many serves them all. */
  public Symbol input(Tensor tensor) {
    return leaf(tensor, true);
  }

  /** One part of the state that one link leads to. */
  public Symbol source(int index, int width) {
    return symbol(graph.leaf(Origin.SOURCE, index, width));
  }

  /**
   * Brings in a tensor that the equations reach for. A single row, such as a bias, is then shared
   * even if the inputs too have but one, so the graph does not depend on the size of the batch.
   */
  Symbol capture(Tensor tensor) {
    return leaf(tensor, false);
  }

  private Symbol leaf(Tensor tensor, boolean declared) {
    if (tensor instanceof Symbol symbol) {
      if (symbol.trace() != this) {
        throw new IllegalStateException(
            "cannot trace the step: it uses a tensor kept from an earlier call");
      }
      return symbol;
    }
    return leaves.computeIfAbsent(tensor, key -> symbol(newLeaf(key, declared)));
  }

  private Node newLeaf(Tensor tensor, boolean declared) {
    if (tensor.rows() == 1 && !(declared && rows == 1)) {
      shared.add(tensor);
      return graph.leaf(Origin.SHARED, shared.size() - 1, tensor.columns());
    }
    if (tensor.rows() != rows) {
      String own = rows == Term.ANY_ROWS ? "any" : Integer.toString(rows);
      throw new IllegalArgumentException(
          "cannot combine tensors of " + own + " and " + tensor.rows() + " rows");
    }
    inputs.add(tensor);
    return graph.leaf(Origin.INPUT, inputs.size() - 1, tensor.columns());
  }

  Symbol symbol(Node node) {
    return new Symbol(this, node);
  }

  Node scalar(double value, int width) {
    scalars.add(value);
    return graph.leaf(Origin.SCALAR, scalars.size() - 1, width);
  }

  Tensor concat(List<? extends Tensor> parts) {
    return symbol(graph.concat(Lists.map(parts, part -> capture(part).node())));
  }

  Node multiply(Node left, Tensor right, boolean transposed) {
    if (right instanceof Symbol) {
      throw new IllegalStateException(
          "cannot trace the step: the right side of a matrix product depends on the row");
    }
    int depth = transposed ? right.columns() : right.rows();
    if (depth != left.width) {
      throw new IllegalArgumentException(
          "cannot multiply " + left.width + " columns by a matrix that takes " + depth);
    }
    if (left.recurrent
        && left.operation instanceof Operation.Concat
        && !left.arguments.stream().allMatch(part -> part.recurrent)) {
      return multiplyApart(left.arguments, right, transposed);
    }
    boolean drop = dropout != null && left.recurrent;
    Node input = drop ? requireNonNull(dropout).state(symbol(left)) : left;
    Tensor weight = drop ? requireNonNull(dropout).weight(right) : right;
    if (!weights.contains(weight)) {
      weights.add(weight);
    }
    return withEveryRow(input)
        .then(
            new Operation.Product(List.of(weights.indexOf(weight)), transposed, false),
            transposed ? right.rows() : right.columns());
  }

  /** A product reads its left side from memory, where a shared leaf has but one row. */
  private static Node withEveryRow(Node node) {
    return node.whole().is(Origin.SHARED) ? node.then(new Operation.Copy(0), node.width) : node;
  }

  /** [x, h]·W as x·W₁ + h·W₂, so that the first term can leave the loop. */
  private Node multiplyApart(List<Node> parts, Tensor right, boolean transposed) {
    List<Node> terms = new ArrayList<>();
    int from = 0;
    for (Node part : parts) {
      int to = from + part.width;
      terms.add(
          multiply(part, transposed ? right.columns(from, to) : right.rows(from, to), transposed));
      from = to;
    }
    return terms.stream().reduce(Node::plus).orElseThrow();
  }

  /** The equations so far. A result that was never traced becomes a leaf. */
  public Graph graph(List<Tensor> results) {
    return graph.build(Lists.map(results, result -> capture(result).node()));
  }

  public TracingScope scope() {
    return scope;
  }

  public int rows() {
    return rows;
  }

  /** The tensors behind the graph's leaves, by their numbers. */
  public List<Tensor> inputs() {
    return inputs;
  }

  public List<Tensor> shared() {
    return shared;
  }

  public List<Tensor> weights() {
    return weights;
  }

  public List<Double> scalars() {
    return scalars;
  }
}
