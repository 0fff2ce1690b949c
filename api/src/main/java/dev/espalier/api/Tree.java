package dev.espalier.api;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tree over the words of a sentence, with a label on each node, which may be empty.
 *
 * <p>Node i is word i. A dependency tree has no other nodes. In a phrase tree the words are the
 * leaves, and the phrases are numbered after them, in the order in which their brackets close.
 */
public final class Tree {
  /** What the inner nodes of a tree are. */
  public enum Kind {
    PHRASES,
    DEPENDENCIES
  }

  private final int words;
  private final int[] parents;
  private final List<String> labels;
  private final Links children;
  private final int root;

  /** Each node's children keep the order that they have in {@code order}. */
  private Tree(int words, int[] parents, List<String> labels, int[] order) {
    if (labels.size() != parents.length) {
      throw new IllegalArgumentException(
          labels.size() + " labels for " + parents.length + " nodes");
    }
    int[] roots = Arrays.stream(order).filter(node -> parents[node] == -1).toArray();
    if (roots.length != 1) {
      throw new IllegalArgumentException("a tree has one root, not " + roots.length);
    }
    int[] others = Arrays.stream(order).filter(node -> parents[node] != -1).toArray();
    this.words = words;
    this.parents = parents;
    this.labels = List.copyOf(labels);
    this.root = roots[0];
    this.children =
        Links.pairs(Arrays.stream(others).map(node -> parents[node]).toArray(), others, size());
  }

  /**
   * A dependency tree.
   *
   * @param heads the word that each word depends on, from 0, or -1 for the root
   */
  public static Tree ofHeads(int[] heads, List<String> labels) {
    int[] order = IntStream.range(0, heads.length).toArray();
    Tree tree = new Tree(heads.length, heads.clone(), labels, order);
    if (tree.bottomUp().length < heads.length) {
      throw new IllegalArgumentException("the heads form a cycle");
    }
    return tree;
  }

  /** The number of nodes. */
  public int size() {
    return parents.length;
  }

  public int words() {
    return words;
  }

  public int root() {
    return root;
  }

  /** Returns -1 for the root. */
  public int parent(int node) {
    return parents[node];
  }

  /** From left to right. */
  public int[] children(int node) {
    int first = children.start(node);
    int[] own = new int[childCount(node)];
    for (int place = 0; place < own.length; place++) {
      own[place] = children.source(first + place);
    }
    return own;
  }

  public int childCount(int node) {
    return children.start(node + 1) - children.start(node);
  }

  public List<String> labels() {
    return labels;
  }

  public Tree withLabels(List<String> others) {
    return new Tree(words, parents, others, bottomUp());
  }

  /** Whether the words are the leaves and every phrase has two children. */
  public boolean isBinary() {
    return IntStream.range(0, size()).allMatch(node -> childCount(node) == (node < words ? 0 : 2));
  }

  /** The nodes, each after its children, from left to right. */
  public int[] bottomUp() {
    // Parents before children and right before left is the same order, read backwards.
    int[] order = new int[size()];
    int[] stack = new int[size()];
    int next = size();
    int top = 0;
    stack[top++] = root;
    while (top > 0) {
      int node = stack[--top];
      order[--next] = node;
      for (int link = children.start(node); link < children.start(node + 1); link++) {
        stack[top++] = children.source(link);
      }
    }
    return Arrays.copyOfRange(order, next, size());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tree tree
        && words == tree.words
        && Arrays.equals(parents, tree.parents)
        && labels.equals(tree.labels);
  }

  @Override
  public int hashCode() {
    return Objects.hash(words, Arrays.hashCode(parents), labels);
  }

  @Override
  public String toString() {
    return "Tree[parents=" + Arrays.toString(parents) + ", labels=" + labels + "]";
  }

  /** Builds a phrase tree from left to right, on a stack of finished subtrees. */
  public static final class Builder {
    private final List<String> labels = new ArrayList<>();
    private final List<Integer> parents = new ArrayList<>();
    private final BitSet phrases = new BitSet();
    private final Deque<Integer> stack = new ArrayDeque<>();

    /** Pushes the next word. */
    public Builder shift(String label) {
      stack.push(labels.size());
      labels.add(label);
      parents.add(-1);
      return this;
    }

    /** Replaces the top {@code count} subtrees by a phrase over them. */
    public Builder reduce(int count, String label) {
      if (count < 1 || count > stack.size()) {
        throw new IllegalArgumentException("cannot join " + count + " of " + depth() + " subtrees");
      }
      for (int i = 0; i < count; i++) {
        parents.set(stack.pop(), labels.size());
      }
      phrases.set(labels.size());
      return shift(label);
    }

    /** How many subtrees the stack holds. {@link #build} needs exactly one. */
    public int depth() {
      return stack.size();
    }

    public Tree build() {
      int size = labels.size();
      int words = size - phrases.cardinality();
      int[] nodes = new int[size];
      for (int i = 0, word = 0, phrase = words; i < size; i++) {
        nodes[i] = phrases.get(i) ? phrase++ : word++;
      }
      int[] nodeParents = new int[size];
      String[] nodeLabels = new String[size];
      for (int i = 0; i < size; i++) {
        nodeParents[nodes[i]] = parents.get(i) < 0 ? -1 : nodes[parents.get(i)];
        nodeLabels[nodes[i]] = labels.get(i);
      }
      return new Tree(words, nodeParents, Arrays.asList(nodeLabels), nodes);
    }
  }
}
