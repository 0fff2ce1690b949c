package dev.espalier.core.internal.engine.compile;

import static java.util.Objects.requireNonNull;

import dev.espalier.core.internal.engine.graph.GraphBuilder;
import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.graph.Operation.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The backward program of a {@link Program}. It is a step like any other, run against the links. It
 * reads what the forward pass left in memory, and computes the element-wise rest again, which costs
 * less than storing it.
 */
public final class Adjoint {
  /**
   * Which results have a gradient, and which inputs, shared rows and weights want one.
   *
   * @param guarded whether some of the values may belong to a branch that was not taken
   */
  public record Demand(
      BitSet results, BitSet inputs, BitSet shared, BitSet weights, boolean guarded) {}

  /** The weights of {@code product} get the outer product of its input and {@code gradient}. */
  public record Outer(Node product, Node gradient) {}

  /** The gradient of some columns of a node. */
  private record Contribution(int from, Node gradient) {
    int to() {
      return from + gradient.width;
    }
  }

  private final Map<Node, Node> gradients = new LinkedHashMap<>();

  private final List<Node> upstream = new ArrayList<>();
  private final List<Node> totals = new ArrayList<>();
  private final List<Outer> outers = new ArrayList<>();
  private final Plan plan;

  private final GraphBuilder graph;
  private final Demand demand;
  private final Map<Node, List<Contribution>> contributions = new HashMap<>();

  Adjoint(Program program, Demand demand) {
    this.graph = program.graph;
    this.demand = demand;
    List<Node> sources = program.nodes().stream().filter(node -> node.is(Origin.SOURCE)).toList();
    for (int i : demand.results().stream().toArray()) {
      Node result = program.results().get(i);
      Node leaf = graph.leaf(Origin.UPSTREAM, i, result.width);
      upstream.add(leaf);
      contribute(result, 0, leaf);
    }
    for (Node source : sources) {
      contribute(program.results().get(program.partOf(source)), 0, returning(source));
      gradients.put(source, graph.constant(0, source.width));
    }
    propagate(program.nodes());

    // A gradient that is handed on may be added to in place, so it shares its matrix with nothing.
    Set<Node> claimed = new HashSet<>(program.nodes());

    outers.forEach(outer -> claimed.add(outer.gradient().whole()));
    // Nothing reads a result's gradient after this, so one input can have it as it is.
    gradients.replaceAll(
        (leaf, gradient) ->
            leaf.is(Origin.INPUT) && gradient.is(Origin.UPSTREAM) && claimed.add(gradient)
                ? gradient
                : graph.claim(gradient, claimed));

    Map<Node, Plan.Feed> feeds = new LinkedHashMap<>();
    for (Node source : sources) {
      Node gradient = requireNonNull(gradients.get(source));
      feeds.put(
          returning(source), new Plan.Feed(gradient, program.linkOf(source), returning(source)));
    }
    List<Node> roots = new ArrayList<>(gradients.values());
    roots.addAll(totals);
    outers.forEach(outer -> roots.add(outer.gradient()));
    plan = program.planner(Set.copyOf(program.forward().stored()), feeds, Map.of()).plan(roots);
  }

  /** The gradient of each input and source, by its leaf. */
  public Map<Node, Node> gradients() {
    return gradients;
  }

  /** The leaves that take the results' gradients. */
  public List<Node> upstream() {
    return upstream;
  }

  /** The nodes that add to the gradients of shared rows. */
  public List<Node> totals() {
    return totals;
  }

  public List<Outer> outers() {
    return outers;
  }

  public Plan plan() {
    return plan;
  }

  private Node returning(Node source) {
    return graph.leaf(Origin.RETURNING, source.index(), source.width);
  }

  private void propagate(List<Node> nodes) {
    Set<Node> wanted = new HashSet<>();
    for (Node node : nodes) {
      if (isDemanded(node) || node.arguments.stream().anyMatch(wanted::contains)) {
        wanted.add(node);
      }
    }
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      List<Contribution> pieces = contributions.get(node);
      if (pieces == null || !wanted.contains(node)) {
        continue;
      }
      Node gradient = assemble(node.width, pieces);
      if (node.is(Origin.SHARED)) {
        totals.add(gradient.then(new Operation.Total(node.index()), node.width));
      } else if (node.arguments.isEmpty()) {
        gradients.put(node, gradient);
      } else if (isDemanded(node)) {
        outers.add(new Outer(node, gradient));
      }
      int from = node.operation instanceof Operation.Columns slice ? slice.from() : 0;
      for (int k = 0; k < node.arguments.size(); k++) {
        Node argument = node.arguments.get(k);
        Optional<Node> derivative =
            demand.guarded()
                ? Derivatives.guarded(node, gradient, k)
                : Derivatives.of(node, gradient, k);
        derivative.ifPresent(term -> contribute(argument, from, term));
      }
    }
  }

  private boolean isDemanded(Node node) {
    if (node.operation instanceof Operation.Product product) {
      return product.weights().stream().anyMatch(demand.weights()::get);
    }
    return node.is(Origin.SOURCE)
        || (node.is(Origin.INPUT) && demand.inputs().get(node.index()))
        || (node.is(Origin.SHARED) && demand.shared().get(node.index()));
  }

  private void contribute(Node node, int from, Node gradient) {
    contributions
        .computeIfAbsent(node, key -> new ArrayList<>())
        .add(new Contribution(from, gradient));
  }

  /** Sums the contributions, block by block of columns. */
  private Node assemble(int width, List<Contribution> pieces) {
    TreeSet<Integer> ends = new TreeSet<>(List.of(width));
    pieces.forEach(piece -> ends.addAll(List.of(piece.from(), piece.to())));
    List<Node> blocks = new ArrayList<>();
    int from = 0;
    for (int to : ends.tailSet(1)) {
      Node sum = null;
      for (Contribution piece : pieces) {
        if (piece.from() <= from && to <= piece.to()) {
          Node term = piece.gradient().columns(from - piece.from(), to - piece.from());
          sum = sum == null ? term : sum.plus(term);
        }
      }
      blocks.add(sum == null ? graph.constant(0, to - from) : sum);
      from = to;
    }
    return graph.concat(blocks);
  }
}
