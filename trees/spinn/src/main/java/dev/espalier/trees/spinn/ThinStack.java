package dev.espalier.trees.spinn;

import dev.espalier.api.Packing;
import dev.espalier.api.Tree;

/**
 * One sentence's stack and buffer (Algorithm 1). Each transition writes one row, and the stack
 * holds only pointers to those rows.
 */
final class ThinStack {
  private final int[] pointers;
  private final int endWord;
  private final Tree.Builder tree = new Tree.Builder();
  private int nextWord;

  ThinStack(Packing words, int sentence) {
    pointers = new int[words.length(sentence)];
    nextWord = words.start(sentence);
    endWord = nextWord + pointers.length;
  }

  /** The row of the word at the top of the buffer, or -1. */
  int buffer() {
    return canShift() ? nextWord : -1;
  }

  /** The row of the element that has {@code depth} others above it, or -1. */
  int peek(int depth) {
    return depth < tree.depth() ? pointers[tree.depth() - 1 - depth] : -1;
  }

  boolean canShift() {
    return nextWord < endWord;
  }

  boolean canReduce() {
    return tree.depth() > 1;
  }

  /** Makes a transition, whose result lies in the given row. */
  void advance(boolean reduce, int row) {
    if (reduce) {
      tree.reduce(2, "");
    } else {
      tree.shift("");
      nextWord++;
    }
    pointers[tree.depth() - 1] = row;
  }

  Tree tree() {
    return tree.build();
  }
}
