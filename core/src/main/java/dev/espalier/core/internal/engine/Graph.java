package dev.espalier.core.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Equations over one row, each after those it reads. An equation written twice is kept once. */
final class Graph {
  /**
   * A node as plain data, so that whole graphs can be compared. Each run of a step hashes these.
   */
  static final class Line {
    private static final int SPREAD = 0x9e3779b9;

    private final Operation operation;
    private final int[] arguments;
    private final int width;
    private final int hash;

    private Line(Operation operation, List<Node> nodes, int width) {
      this.operation = operation;
      this.width = width;
      arguments = new int[nodes.size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = nodes.get(i).id;
      }
      // Neighbouring lines differ by small steps, which would otherwise crowd a few buckets.
      hash =
          SPREAD * (SPREAD * (operation.hashCode() + (width << 16)) + Arrays.hashCode(arguments));
    }

    Operation operation() {
      return operation;
    }

    List<Integer> arguments() {
      return Arrays.stream(arguments).boxed().toList();
    }

    int width() {
      return width;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Line line
          && hash == line.hash
          && width == line.width
          && Arrays.equals(arguments, line.arguments)
          && operation.equals(line.operation);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private final Map<Line, Node> known = new HashMap<>();

  Node add(Operation operation, List<Node> arguments, int width) {
    Line line = new Line(operation, arguments, width);
    Node node = new Node(this, nodes.size(), operation, arguments, width);
    Node earlier = known.putIfAbsent(line, node);
    if (earlier != null) {
      return earlier;
    }
    nodes.add(node);
    lines.add(line);
    return node;
  }

  Node leaf(Operation.Origin origin, int index, int width) {
    return add(new Operation.Leaf(origin, index), List.of(), width);
  }

  Node constant(double value, int width) {
    return add(new Operation.Constant(value), List.of(), width);
  }

  Node concat(List<Node> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return add(new Operation.Concat(), parts, parts.stream().mapToInt(part -> part.width).sum());
  }

  /**
   * Returns the node, or a copy if it cannot have a matrix of its own: because it is a leaf or a
   * view, or because it is among {@code claimed}, which the result joins.
   */
  Node claim(Node node, Set<Node> claimed) {
    boolean borrowed = node.arguments.isEmpty() || node.operation instanceof Operation.Columns;
    Node own =
        borrowed || claimed.contains(node)
            ? node.then(new Operation.Copy(nodes.size()), node.width)
            : node;
    claimed.add(own);
    return own;
  }

  List<Node> nodes() {
    return List.copyOf(nodes);
  }

  List<Line> lines() {
    return List.copyOf(lines);
  }
}
