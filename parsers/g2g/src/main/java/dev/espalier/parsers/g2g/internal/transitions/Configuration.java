package dev.espalier.parsers.g2g.internal.transitions;

import dev.espalier.api.Tree;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An immutable state of arc-standard parsing with SWAP (Nivre 2009). Node 0 is ROOT, and the words
 * follow from 1. Any run of allowed transitions ends, in a tree with one word below ROOT.
 */
public final class Configuration {
  static final int ROOT = 0;
  public static final int NONE = -1;

  /** The stack from the bottom up, and then the buffer from the front. */
  private final int[] pending;

  private final int depth;
  private final Arcs arcs;
  private final Optional<Transition> previous;

  /** By node: its head, its relation to that head, and the dependent that it got last. */
  private static final class Arcs {
    final int[] heads;
    final int[] relations;
    final int[] newest;

    Arcs(int[] heads, int[] relations, int[] newest) {
      this.heads = heads.clone();
      this.relations = relations.clone();
      this.newest = newest.clone();
    }

    Arcs with(int head, int dependent, int relation) {
      Arcs more = new Arcs(heads, relations, newest);
      more.heads[dependent] = head;
      more.relations[dependent] = relation;
      more.newest[head] = dependent;
      return more;
    }
  }

  private Configuration(int[] pending, int depth, Arcs arcs, Optional<Transition> previous) {
    this.pending = pending;
    this.depth = depth;
    this.arcs = arcs;
    this.previous = previous;
  }

  public static Configuration initial(int words) {
    int[] nodes = IntStream.rangeClosed(ROOT, words).toArray();
    int[] none = Arrays.stream(nodes).map(node -> NONE).toArray();
    return new Configuration(nodes, 1, new Arcs(none, none, none), Optional.empty());
  }

  public int nodes() {
    return arcs.heads.length;
  }

  /** From the bottom up. */
  public IntStream stack() {
    return Arrays.stream(pending, 0, depth);
  }

  public IntStream buffer() {
    return Arrays.stream(pending, depth, pending.length);
  }

  /** The nodes on the stack or in the buffer. */
  public IntStream pending() {
    return Arrays.stream(pending);
  }

  /** The words that have their head, in the order of the sentence. */
  public IntStream deleted() {
    return IntStream.range(0, nodes()).filter(node -> head(node) != NONE);
  }

  public int s1() {
    return pending[depth - 1];
  }

  public int s2() {
    return depth > 1 ? pending[depth - 2] : NONE;
  }

  public int b1() {
    return depth < pending.length ? pending[depth] : NONE;
  }

  public int head(int node) {
    return arcs.heads[node];
  }

  public int relation(int node) {
    return arcs.relations[node];
  }

  public int newestDependent(int node) {
    return arcs.newest[node];
  }

  /** The transition that led here. */
  public Optional<Transition> previous() {
    return previous;
  }

  public boolean isFinal() {
    return pending.length == 1;
  }

  /** ROOT takes only the last word. No pair is swapped twice, so parsing ends. */
  public boolean allows(Action action) {
    return switch (action) {
      case SHIFT -> b1() != NONE;
      case SWAP -> s2() > ROOT && s2() < s1();
      case LEFT_ARC -> s2() > ROOT;
      case RIGHT_ARC -> s2() > ROOT || (s2() == ROOT && b1() == NONE);
    };
  }

  public Configuration after(Transition transition) {
    if (!allows(transition.action())) {
      throw new IllegalArgumentException(transition.action() + " is not allowed here");
    }
    return switch (transition.action()) {
      case SHIFT -> new Configuration(pending, depth + 1, arcs, Optional.of(transition));
      case SWAP -> {
        int[] swapped = pending.clone();
        swapped[depth - 2] = s1();
        swapped[depth - 1] = s2();
        yield new Configuration(swapped, depth - 1, arcs, Optional.of(transition));
      }
      case LEFT_ARC -> attach(s1(), s2(), transition);
      case RIGHT_ARC -> attach(s2(), s1(), transition);
    };
  }

  private Configuration attach(int head, int dependent, Transition transition) {
    return new Configuration(
        pending().filter(node -> node != dependent).toArray(),
        depth - 1,
        arcs.with(head, dependent, transition.relation()),
        Optional.of(transition));
  }

  /** The result, once this is final. */
  public Tree tree(Vocabulary relations) {
    return Tree.ofHeads(
        deleted().map(node -> head(node) - 1).toArray(),
        deleted().mapToObj(node -> relations.symbol(relation(node))).toList());
  }
}
