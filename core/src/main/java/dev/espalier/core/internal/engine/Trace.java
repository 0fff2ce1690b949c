package dev.espalier.core.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.Operation.Origin;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records equations as they are called on {@link Symbol}s, with the tensors that they touch. */
final class Trace {
  final Pass pass;
  final Graph graph = new Graph();
  final int rows;
  final List<Eager> inputs = new ArrayList<>();
  final List<Stored> shared = new ArrayList<>(0);
  final List<Stored> weights = new ArrayList<>(0);
  final List<Double> scalars = new ArrayList<>(0);

  private final IdentityHashMap<Tensor, Symbol> lifted = new IdentityHashMap<>(4);
  private final @Nullable RecurrentDropout dropout;

  Trace(Pass pass, int rows, @Nullable RecurrentDropout dropout) {
    this.pass = pass;
    this.rows = rows;
    this.dropout = dropout;
  }

  /** A trace over as many rows as the tensors have, those with a single row aside. */
  static Trace over(Pass pass, List<? extends Tensor> tensors) {
    int rows = 1;
    for (Tensor tensor : tensors) {
      rows = rows == 1 ? tensor.rows() : rows;
    }
    return new Trace(pass, rows, null);
  }

  Symbol symbol(Node node) {
    return new Symbol(this, node);
  }

  /** Brings a tensor into the trace, if it is not there yet. */
  Symbol lift(Tensor tensor) {
    if (tensor instanceof Symbol symbol) {
      if (symbol.trace() != this) {
        throw new IllegalStateException(
            "cannot trace the step: it uses a tensor kept from an earlier call");
      }
      return symbol;
    }
    return lifted.computeIfAbsent(tensor, key -> symbol(capture(Eager.of(key))));
  }

  private Node capture(Eager tensor) {
    if (tensor.rows() == rows) {
      inputs.add(tensor);
      return graph.leaf(Origin.INPUT, inputs.size() - 1, tensor.columns());
    }
    if (tensor.rows() != 1) {
      throw new IllegalArgumentException(
          "cannot combine tensors of " + rows + " and " + tensor.rows() + " rows");
    }
    shared.add(tensor.stored());
    return graph.leaf(Origin.SHARED, shared.size() - 1, tensor.columns());
  }

  Node scalar(double value, int width) {
    scalars.add(value);
    return graph.leaf(Origin.SCALAR, scalars.size() - 1, width);
  }

  Tensor concat(List<Tensor> parts) {
    return symbol(graph.concat(parts.stream().map(part -> lift(part).node()).toList()));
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
    Stored weight = Eager.of(drop ? requireNonNull(dropout).weight(right) : right).stored();
    if (!weights.contains(weight)) {
      weights.add(weight);
    }
    return input.then(
        new Operation.Product(List.of(weights.indexOf(weight)), transposed, false),
        transposed ? right.rows() : right.columns());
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

  Program compile(List<Tensor> results, int parts, boolean inPlace) {
    List<Integer> ids = new ArrayList<>(results.size());
    for (Tensor result : results) {
      ids.add(lift(result).node().id);
    }
    return pass.engine.program(new Program.Signature(graph.lines(), ids, parts, inPlace));
  }

  /** Runs equations that have no state. */
  List<Tensor> run(List<Tensor> results) {
    Program program = compile(results, 0, false);
    return new Execution(this, program, null).forward(List.of());
  }

  Tensor run(Tensor result) {
    return run(List.of(result)).get(0);
  }
}
