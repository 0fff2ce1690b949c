package dev.espalier.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The trees of a batch, with a row for each node: first every word, in the rows of the batch's
 * tokens, and then every phrase, tree by tree.
 */
public final class Forest {
  private final List<Tree> trees;
  private final Packing words;
  private final int[] phraseStarts;

  public Forest(List<Tree> trees) {
    this.trees = List.copyOf(trees);
    words = Packing.of(trees.stream().mapToInt(Tree::words).toArray());
    phraseStarts = new int[trees.size() + 1];
    phraseStarts[0] = words.rows();
    for (int i = 0; i < trees.size(); i++) {
      phraseStarts[i + 1] = phraseStarts[i] + trees.get(i).size() - trees.get(i).words();
    }
  }

  public List<Tree> trees() {
    return trees;
  }

  public Packing words() {
    return words;
  }

  /** The number of nodes in all. */
  public int rows() {
    return phraseStarts[trees.size()];
  }

  /** The row of a tree's node; -1 stays -1. */
  public int row(int tree, int node) {
    int phrase = node - words.length(tree);
    return node < 0 ? -1 : phrase < 0 ? words.start(tree) + node : phraseStarts[tree] + phrase;
  }

  /** The row of each tree's root. */
  public int[] roots() {
    return IntStream.range(0, trees.size()).map(i -> row(i, trees.get(i).root())).toArray();
  }

  /** For each row, its parent's row, or -1. */
  public int[] parents() {
    return follow(Tree::parent);
  }

  /** For each row, the row of its child in the given place from the left, or -1. */
  public int[] child(int place) {
    return follow(
        (tree, node) -> {
          int[] children = tree.children(node);
          return place < children.length ? children[place] : -1;
        });
  }

  /** Links each tree to its rows, in the order of its nodes. */
  public Links members() {
    int[] owners = Arrays.copyOf(words.owners(), rows());
    for (int i = 0; i < trees.size(); i++) {
      Arrays.fill(owners, phraseStarts[i], phraseStarts[i + 1], i);
    }
    return Links.grouping(owners, trees.size());
  }

  /** Links each row to all its children. */
  public Links children() {
    return Links.grouping(parents(), rows());
  }

  private int[] follow(BiFunction<Tree, Integer, Integer> relative) {
    int[] rows = new int[rows()];
    for (int i = 0; i < trees.size(); i++) {
      for (int node = 0; node < trees.get(i).size(); node++) {
        rows[row(i, node)] = row(i, relative.apply(trees.get(i), node));
      }
    }
    return rows;
  }
}
