package dev.espalier.formats.internal.trees;

import dev.espalier.api.Tree;
import java.util.ArrayDeque;
import java.util.Deque;

/** Gives every phrase of a tree two children, and keeps every span that it had. */
public final class Binarization {
  private Binarization() {}

  /**
   * A longer phrase branches to the right, through new phrases with no label. A chain of phrases
   * with one child becomes one node, whose label joins theirs from the top: {@code S+VP}.
   */
  public static Tree of(Tree tree) {
    if (tree.isBinary()) {
      return tree;
    }
    Tree.Builder binary = new Tree.Builder();
    for (int node : tree.bottomUp()) {
      int children = tree.childCount(node);
      if (children == 0) {
        binary.shift(chainLabel(tree, node));
      }
      for (int left = children - 1; left > 0; left--) {
        binary.reduce(2, left > 1 ? "" : chainLabel(tree, node));
      }
    }
    return binary.build();
  }

  private static String chainLabel(Tree tree, int bottom) {
    Deque<String> labels = new ArrayDeque<>();
    int node = bottom;
    do {
      if (!tree.labels().get(node).isEmpty()) {
        labels.addFirst(tree.labels().get(node));
      }
      node = tree.parent(node);
    } while (node >= 0 && tree.childCount(node) == 1);
    return String.join("+", labels);
  }
}
