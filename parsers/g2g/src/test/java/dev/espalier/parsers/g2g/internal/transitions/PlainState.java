package dev.espalier.parsers.g2g.internal.transitions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The transition system a second time, on lists. Node 0 is ROOT. */
public final class PlainState {
  public final List<Integer> stack = new ArrayList<>(List.of(0));
  public final List<Integer> buffer = new ArrayList<>();
  public final Map<Integer, Integer> heads = new TreeMap<>();
  public final Map<Integer, Integer> relations = new TreeMap<>();

  public PlainState(int words) {
    IntStream.rangeClosed(1, words).forEach(buffer::add);
  }

  /** The nth node from the top of the stack, or -1. */
  public int top(int n) {
    return stack.size() < n ? -1 : stack.get(stack.size() - n);
  }

  public boolean done() {
    return buffer.isEmpty() && stack.size() == 1;
  }

  public boolean allows(Action action) {
    return switch (action) {
      case SHIFT -> !buffer.isEmpty();
      case SWAP -> stack.size() > 2 && top(2) < top(1);
      case LEFT_ARC -> stack.size() > 2;
      case RIGHT_ARC -> stack.size() > 2 || (stack.size() == 2 && buffer.isEmpty());
    };
  }

  /** Returns the word that got its head, or -1. */
  public int apply(Transition transition) {
    Action action = transition.action();
    assertThat(allows(action)).as("%s with %s and %s", action, stack, buffer).isTrue();
    if (action == Action.SHIFT) {
      stack.add(buffer.remove(0));
      return -1;
    }
    int removed = stack.remove(stack.size() - (action == Action.RIGHT_ARC ? 1 : 2));
    if (action == Action.SWAP) {
      buffer.add(0, removed);
      return -1;
    }
    heads.put(removed, top(1));
    relations.put(removed, transition.relation());
    return removed;
  }

  public Tree tree(List<String> names) {
    assertThat(done()).isTrue();
    return Tree.ofHeads(
        heads.values().stream().mapToInt(head -> head - 1).toArray(),
        relations.values().stream().map(names::get).toList());
  }
}
