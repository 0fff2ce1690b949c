package dev.espalier.core.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Equations over one row, each after those it reads. An equation written twice is kept once. */
final class Graph {
  /** A node as plain data, so that whole graphs can be compared. */
  record Line(Operation operation, List<Integer> arguments, int width) {}

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Line, Node> known = new LinkedHashMap<>();

  Node add(Operation operation, List<Node> arguments, int width) {
    List<Integer> ids = new ArrayList<>(arguments.size());
    for (Node argument : arguments) {
      ids.add(argument.id);
    }
    return known.computeIfAbsent(
        new Line(operation, ids, width),
        line -> {
          Node node = new Node(this, nodes.size(), operation, arguments, width);
          nodes.add(node);
          return node;
        });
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
    return List.copyOf(known.keySet());
  }
}
