package dev.espalier.core.internal.engine.compile;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Elementwise;
import dev.espalier.core.internal.engine.graph.Graph;
import dev.espalier.core.internal.engine.graph.GraphBuilder;
import dev.espalier.core.internal.engine.graph.Line;
import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.graph.Operation.Origin;
import dev.espalier.core.internal.engine.graph.Operation.Product;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Traced equations, compiled once and run on any number of rows. */
public final class Program {
  /**
   * Everything that compiling depends on.
   *
   * @param parts how many of the results, from the first, are the state
   * @param inPlace whether result i overwrites input i
   */
  record Signature(Graph graph, int parts, boolean inPlace) {}

  final GraphBuilder graph = new GraphBuilder();
  private final List<Node> results = new ArrayList<>();
  private final int parts;
  private final Repertoire repertoire;
  private final Plan forward;
  private final boolean branches;

  private final List<Node> nodes;

  private final Map<Adjoint.Demand, Adjoint> adjoints = new HashMap<>();

  Program(Signature signature, Repertoire repertoire) {
    this.repertoire = repertoire;
    parts = signature.parts();
    Map<Integer, Node> built = rebuildMerged(signature);
    Set<Node> claimed = new HashSet<>();
    for (int line : signature.graph().results()) {
      Node node = requireNonNull(built.get(line));
      boolean repeatsResult = results.size() >= parts && claimed.contains(node);
      results.add(repeatsResult && !signature.inPlace() ? node : graph.claim(node, claimed));
    }
    nodes = graph.nodes();
    branches =
        repertoire.has(Elementwise.KEEP)
            && nodes.stream().anyMatch(node -> node.is(Elementwise.KEEP));
    Map<Node, Plan.Feed> feeds = new LinkedHashMap<>();
    Map<Node, Node> homes = new HashMap<>();
    for (Node node : nodes) {
      if (node.is(Origin.SOURCE)) {
        feeds.put(node, new Plan.Feed(results.get(partOf(node)), linkOf(node), node));
      } else if (signature.inPlace() && node.is(Origin.INPUT) && node.index() < results.size()) {
        homes.put(results.get(node.index()), node);
      }
    }
    forward = planner(Set.of(), feeds, homes).plan(results);
  }

  /** The nodes of the forward pass; each {@link Adjoint} adds its own after them. */
  public List<Node> nodes() {
    return nodes;
  }

  public List<Node> results() {
    return results;
  }

  public Plan forward() {
    return forward;
  }

  /** Whether it chooses between branches, on a runtime that can keep a NaN out of the choice. */
  public boolean branches() {
    return branches;
  }

  Planner planner(Set<Node> available, Map<Node, Plan.Feed> feeds, Map<Node, Node> homes) {
    return new Planner(graph.nodes(), available, feeds, homes, repertoire);
  }

  public synchronized Adjoint adjoint(Adjoint.Demand demand) {
    return adjoints.computeIfAbsent(demand, key -> new Adjoint(this, key));
  }

  public int linkOf(Node source) {
    return source.index() / parts;
  }

  public int partOf(Node source) {
    return source.index() % parts;
  }

  /** Copies the lines that matter, turning products that share an input into slices of one. */
  private Map<Integer, Node> rebuildMerged(Signature signature) {
    List<Line> lines = signature.graph().lines();
    BitSet live = new BitSet();
    signature.graph().results().forEach(live::set);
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
