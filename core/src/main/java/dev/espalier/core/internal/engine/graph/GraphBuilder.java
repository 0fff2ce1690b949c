package dev.espalier.core.internal.engine.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the nodes of a {@link Graph}. An equation written twice is kept once. */
public final class GraphBuilder {

  private final List<Node> nodes = new ArrayList<>();
  private final List<Line> lines = new ArrayList<>();
  private final Map<Line, Node> known = new HashMap<>();

  public Node add(Operation operation, List<Node> arguments, int width) {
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

  public Node leaf(Operation.Origin origin, int index, int width) {
    return add(new Operation.Leaf(origin, index), List.of(), width);
  }

  public Node constant(double value, int width) {
    return add(new Operation.Constant(value), List.of(), width);
  }

  public Node concat(List<Node> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return add(new Operation.Concat(), parts, parts.stream().mapToInt(part -> part.width).sum());
  }

  /**
   * Returns the node, or a copy if it cannot have a matrix of its own: because it is a leaf or a
   * view, or because it is among {@code claimed}, which the result joins.
   */
  public Node claim(Node node, Set<Node> claimed) {
    boolean borrowed = node.arguments.isEmpty() || node.operation instanceof Operation.Columns;
    Node own =
        borrowed || claimed.contains(node)
            ? node.then(new Operation.Copy(nodes.size()), node.width)
            : node;
    claimed.add(own);
    return own;
  }

  public List<Node> nodes() {
    return List.copyOf(nodes);
  }

  public Graph build(List<Node> results) {
    return new Graph(lines, Lists.map(results, result -> result.id));
  }
}
