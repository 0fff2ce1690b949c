package dev.espalier.core.internal.engine.compile;

import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.graph.Operation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Decides when each node is computed.
 *
 * <p>Time is a series of slots, each a fused kernel followed by products. A product that does not
 * depend on the loop is hoisted before it, and one that the loop does not depend on is sunk after
 * it, so both run on all rows at once. Everything else is computed as late as it can be, and goes
 * to memory only if a later slot reads it.
 */
final class Planner {
  private static final int PHASE = 1 << 16;
  private static final int BEFORE = 0;
  private static final int LOOP = PHASE;
  private static final int AFTER = 2 * PHASE;

  private final List<Node> nodes;
  private final Set<Node> available;
  private final Map<Node, Plan.Feed> feeds;
  private final Map<Node, Node> homes;
  private final Repertoire repertoire;

  /** The first slot whose kernel could read or compute each node. */
  private final int[] ready;

  private final Map<Node, TreeSet<Integer>> readers = new HashMap<>();
  private final Set<Node> stored = new LinkedHashSet<>();

  /**
   * Prepares to plan.
   *
   * @param available nodes that are in memory already
   * @param feeds the leaves that the loop fills
   * @param homes nodes to write over a leaf's matrix in place of their own
   * @param repertoire what the runtime has
   */
  Planner(
      List<Node> nodes,
      Set<Node> available,
      Map<Node, Plan.Feed> feeds,
      Map<Node, Node> homes,
      Repertoire repertoire) {
    this.repertoire = repertoire;
    this.nodes = nodes;
    this.available = available;
    this.feeds = feeds;
    this.homes = homes;
    this.ready = new int[nodes.size()];
  }

  Plan plan(List<Node> roots) {
    findReadySlots();
    int floor = firstBusySlotOfLoop(roots);
    roots.forEach(root -> store(root, floor));

    Map<Integer, List<Node>> computed = new TreeMap<>();
    Map<Integer, List<Node>> products = new TreeMap<>();
    List<List<Plan.Job>> phases = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Node node = nodes.get(i);
      TreeSet<Integer> slots = readers.get(node);
      if (slots == null || available.contains(node)) {
        continue;
      }
      if (feeds.containsKey(node)) {
        stored.add(node);
        phases.get(1).add(feeds.get(node));
      } else if (node.operation instanceof Operation.Product) {
        int slot = ready[node.id] - 1;
        stored.add(node);
        products.computeIfAbsent(slot, key -> new ArrayList<>()).add(0, node);
        store(node.argument(), Math.min(slot, floor));
      } else if (isFree(node)) {
        node.arguments.forEach(argument -> readersOf(argument).addAll(slots));
      } else {
        if (slots.size() > 1 || stored.contains(node)) {
          stored.add(node);
          computed.computeIfAbsent(slots.first(), key -> new ArrayList<>()).add(0, node);
        }
        node.arguments.forEach(argument -> readersOf(argument).add(slots.first()));
      }
    }

    TreeSet<Integer> slots = new TreeSet<>(computed.keySet());
    slots.addAll(products.keySet());
    Set<Node> inMemory = new HashSet<>(stored);
    inMemory.addAll(available);
    for (int slot : slots) {
      List<Plan.Job> jobs = phases.get(slot / PHASE);
      if (computed.containsKey(slot)) {
        jobs.add(new KernelBuilder(inMemory, homes, repertoire).build(computed.get(slot)));
      }
      products.getOrDefault(slot, List.of()).forEach(node -> jobs.add(new Plan.Multiply(node)));
    }
    return new Plan(
        List.copyOf(stored),
        temporaries(roots, phases),
        phases.get(0),
        phases.get(1),
        phases.get(2));
  }

  private List<Node> temporaries(List<Node> roots, List<List<Plan.Job>> phases) {
    Set<Node> lasting = new HashSet<>();
    roots.forEach(root -> lasting.add(root.whole()));
    feeds.values().forEach(feed -> lasting.add(feed.source().whole()));
    phases.get(0).forEach(job -> lasting.addAll(job.operands()));
    phases.get(2).forEach(job -> lasting.addAll(job.operands()));
    return stored.stream().filter(node -> !lasting.contains(node)).toList();
  }

  private void findReadySlots() {
    BitSet carried = new BitSet();
    feeds.values().forEach(feed -> carried.set(feed.source().id));
    for (int i = carried.length() - 1; i >= 0; i = carried.previousSetBit(i - 1)) {
      nodes.get(i).arguments.forEach(argument -> carried.set(argument.id));
    }
    for (Node node : nodes) {
      int slot = feeds.containsKey(node) ? LOOP : BEFORE;
      for (Node argument : node.arguments) {
        slot = Math.max(slot, ready[argument.id]);
      }
      if (node.operation instanceof Operation.Product) {
        slot = 1 + (slot >= LOOP && !carried.get(node.id) ? Math.max(slot, AFTER) : slot);
      }
      ready[node.id] = available.contains(node) ? BEFORE : slot;
    }
  }

  /** Results that need not wait for the loop ride along in this kernel, to save a pass. */
  private int firstBusySlotOfLoop(List<Node> roots) {
    return roots.stream()
        .filter(root -> !(root.operation instanceof Operation.Product))
        .mapToInt(root -> ready[root.id])
        .filter(slot -> slot >= LOOP && slot < AFTER)
        .min()
        .orElse(BEFORE);
  }

  /** Asks for a node, or the one that it is a view of, to be in memory as soon as it can be. */
  private void store(Node node, int floor) {
    Node whole = node.whole();
    readersOf(whole).add(Math.max(ready[whole.id], floor));
    if (!(whole.operation instanceof Operation.Leaf) && !available.contains(whole)) {
      stored.add(whole);
    }
  }

  /** Whether each kernel that reads a node can as well make it again. */
  private boolean isFree(Node node) {
    return !stored.contains(node)
        && (node.arguments.isEmpty()
            || node.operation instanceof Operation.Columns
            || node.operation instanceof Operation.Spread
            || node.operation instanceof Operation.Repeat
            || node.operation instanceof Operation.Detach);
  }

  private Set<Integer> readersOf(Node node) {
    return readers.computeIfAbsent(node, key -> new TreeSet<>());
  }
}
