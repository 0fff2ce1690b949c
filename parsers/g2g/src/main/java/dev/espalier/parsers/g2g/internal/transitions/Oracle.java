package dev.espalier.parsers.g2g.internal.transitions;

import static dev.espalier.parsers.g2g.internal.transitions.Configuration.NONE;
import static dev.espalier.parsers.g2g.internal.transitions.Configuration.ROOT;

import dev.espalier.api.Tree;
import dev.espalier.layers.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds transitions that build a given tree, by swapping the words into an order with no crossing.
 */
public final class Oracle {
  private final Tree gold;
  private final Vocabulary relations;

  public Oracle(Tree gold, Vocabulary relations) {
    this.gold = gold;
    this.relations = relations;
  }

  /**
   * Every configuration from the initial to the final one.
   *
   * @param lazy whether to put off a swap until the subtree on top of the stack has every word that
   *     it can get without one (Nivre, Kuhlmann and Hall 2009)
   */
  public List<Configuration> derivation(boolean lazy) {
    int[] places = projectiveOrder();
    int[] components = lazy ? projectiveComponents() : IntStream.range(0, places.length).toArray();
    return derive(
        c ->
            c.s2() > ROOT
                && places[c.s2()] > places[c.s1()]
                && (c.b1() == NONE || components[c.s1()] != components[c.b1()]));
  }

  /** Goes on until nothing can be done. */
  private List<Configuration> derive(Predicate<Configuration> swaps) {
    List<Configuration> derivation = new ArrayList<>();
    Optional<Configuration> next = Optional.of(Configuration.initial(gold.words()));
    while (next.isPresent()) {
      Configuration current = next.get();
      derivation.add(current);
      next = transition(current, swaps).map(current::after);
    }
    return derivation;
  }

  private Optional<Transition> transition(Configuration c, Predicate<Configuration> swaps) {
    if (c.s2() > ROOT && canAttach(c, c.s1(), c.s2())) {
      return Optional.of(arc(Action.LEFT_ARC, c.s2()));
    }
    if (c.s2() >= ROOT && canAttach(c, c.s2(), c.s1())) {
      return Optional.of(arc(Action.RIGHT_ARC, c.s1()));
    }
    return swaps.test(c)
        ? Optional.of(Transition.SWAP)
        : Optional.of(Transition.SHIFT).filter(shift -> c.allows(shift.action()));
  }

  private boolean canAttach(Configuration c, int head, int dependent) {
    return gold.parent(dependent - 1) + 1 == head
        && Arrays.stream(gold.children(dependent - 1)).allMatch(word -> c.head(word + 1) != NONE);
  }

  private Transition arc(Action action, int dependent) {
    return new Transition(action, relations.id(gold.labels().get(dependent - 1)));
  }

  /** Each node's place when every head stands between its left and its right subtrees. */
  private int[] projectiveOrder() {
    int[] upwards = gold.bottomUp();
    int[] sizes = new int[gold.words()];
    for (int word : upwards) {
      sizes[word] = 1 + Arrays.stream(gold.children(word)).map(child -> sizes[child]).sum();
    }
    int[] starts = new int[gold.words()];
    int[] places = new int[gold.words() + 1];
    for (int i = upwards.length - 1; i >= 0; i--) {
      int word = upwards[i];
      int next = starts[word];
      places[word + 1] = next;
      for (int child : gold.children(word)) {
        starts[child] = child < word ? next : next + 1;
        next += sizes[child];
        places[word + 1] += child < word ? sizes[child] : 0;
      }
    }
    return places;
  }

  /** For each node, the top of the subtree that it ends up in when nothing is swapped. */
  private int[] projectiveComponents() {
    List<Configuration> derivation = derive(c -> false);
    Configuration stuck = derivation.get(derivation.size() - 1);
    int[] tops = new int[stuck.nodes()];
    int[] upwards = gold.bottomUp();
    for (int i = upwards.length - 1; i >= 0; i--) {
      int node = upwards[i] + 1;
      tops[node] = stuck.head(node) == NONE ? node : tops[stuck.head(node)];
    }
    return tops;
  }
}
