package dev.espalier.core.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.espalier.core.internal.engine.Graph.Line;
import dev.espalier.core.internal.engine.Operation.Origin;
import dev.espalier.core.internal.engine.Operation.Product;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Traced equations, compiled once and run on any number of rows. */
final class Program {
  /**
   * Everything that compiling depends on.
   *
   * @param results the lines to return, of which the first {@code parts} are the state
   * @param inPlace whether result i overwrites input i
   */
  record Signature(List<Line> lines, List<Integer> results, int parts, boolean inPlace) {}

  final Graph graph = new Graph();
  final List<Node> results = new ArrayList<>();
  final int parts;
  final Plan forward;

  /** The nodes of the forward pass; each {@link Adjoint} adds its own after them. */
  final List<Node> nodes;

  private final Map<Adjoint.Demand, Adjoint> adjoints = new HashMap<>();

  Program(Signature signature) {
    parts = signature.parts();
    Map<Integer, Node> built = rebuildMerged(signature);
    Set<Node> claimed = new HashSet<>();
    for (int line : signature.results()) {
      Node node = requireNonNull(built.get(line));
      boolean repeatsResult = results.size() >= parts && claimed.contains(node);
      results.add(repeatsResult && !signature.inPlace() ? node : graph.claim(node, claimed));
    }
    nodes = graph.nodes();
    Map<Node, Plan.Feed> feeds = new LinkedHashMap<>();
    Map<Node, Node> homes = new HashMap<>();
    for (Node node : nodes) {
      if (node.is(Origin.SOURCE)) {
        feeds.put(node, new Plan.Feed(results.get(partOf(node)), linkOf(node), node));
      } else if (signature.inPlace() && node.is(Origin.INPUT) && indexOf(node) < results.size()) {
        homes.put(results.get(indexOf(node)), node);
      }
    }
    forward = new Planner(nodes, Set.of(), feeds, homes).plan(results);
  }

  synchronized Adjoint adjoint(Adjoint.Demand demand) {
    return adjoints.computeIfAbsent(demand, key -> new Adjoint(this, key));
  }

  static int indexOf(Node leaf) {
    return ((Operation.Leaf) leaf.operation).index();
  }

  int linkOf(Node source) {
    return indexOf(source) / parts;
  }

  int partOf(Node source) {
    return indexOf(source) % parts;
  }

  /** Copies the lines that matter, turning products that share an input into slices of one. */
  private Map<Integer, Node> rebuildMerged(Signature signature) {
    List<Line> lines = signature.lines();
    BitSet live = new BitSet();
    signature.results().forEach(live::set);
    for (int i = live.length() - 1; i >= 0; i = live.previousSetBit(i - 1)) {
      lines.get(i).arguments().forEach(live::set);
    }
    List<Line> kept = live.stream().mapToObj(lines::get).toList();
    Map<Integer, Node> built = new HashMap<>();
    for (int i : live.stream().toArray()) {
      Line line = lines.get(i);
      List<Node> arguments = line.arguments().stream().map(built::get).toList();
      if (line.operation() instanceof Product product) {
        built.put(i, merged(line, product.transposed(), arguments.get(0), kept));
      } else if (line.operation() instanceof Operation.Columns slice) {
        built.put(i, arguments.get(0).columns(slice.from(), slice.from() + line.width()));
      } else {
        built.put(i, graph.add(line.operation(), arguments, line.width()));
      }
    }
    return built;
  }

  private static Node merged(Line line, boolean transposed, Node left, List<Line> lines) {
    List<Integer> weights = new ArrayList<>();
    int width = 0;
    int from = 0;
    for (Line other : lines) {
      if (other.operation() instanceof Product product
          && product.transposed() == transposed
          && other.arguments().equals(line.arguments())) {
        from = other.equals(line) ? width : from;
        weights.addAll(product.weights());
        width += other.width();
      }
    }
    return left.then(new Product(weights, transposed, false), width)
        .columns(from, from + line.width());
  }
}
