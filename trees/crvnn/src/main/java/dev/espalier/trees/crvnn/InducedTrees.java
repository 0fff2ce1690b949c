package dev.espalier.trees.crvnn;

import dev.espalier.api.Packing;
import dev.espalier.api.Tree;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads trees off the soft decisions (section 5.3): a word's phrase joins the one to its right in
 * the iteration in which its composition probabilities have added up to a half.
 */
final class InducedTrees {
  private static final int NEVER = Integer.MAX_VALUE;

  private final Packing words;
  private final double[] sums;
  private final int[] joined;

  InducedTrees(Packing words) {
    this.words = words;
    sums = new double[words.rows()];
    joined = new int[words.rows()];
    Arrays.fill(joined, NEVER);
  }

  void observe(Level level, double[] probabilities, int iteration) {
    for (int i = 0; i < level.sequences().size(); i++) {
      int word = words.start(level.sequences().get(i));
      for (int row : level.movable(i).toArray()) {
        sums[word] += probabilities[row];
        if (sums[word] >= 0.5 && joined[word] == NEVER) {
          joined[word] = iteration;
        }
        word++;
      }
    }
  }

  List<Tree> build() {
    return IntStream.range(0, words.sequences()).mapToObj(this::build).toList();
  }

  /** Joins that fall in the same iteration, or never come, are made from left to right. */
  private Tree build(int sequence) {
    Tree.Builder tree = new Tree.Builder();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int i = 0; i < words.length(sequence); i++) {
      int time = joined[words.start(sequence) + i];
      tree.shift("");
      while (!waiting.isEmpty() && waiting.peek() <= time) {
        waiting.pop();
        tree.reduce(2, "");
      }
      waiting.push(time);
    }
    return tree.build();
  }
}
