package dev.espalier.parsers.easyfirst;

import dev.espalier.api.Tree;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The words of a sentence that have no head yet (Algorithm 1). Any two neighbours can be joined,
 * and only the last word left can become the root, so every run ends in one tree.
 */
final class Pending {
  /** What lies beyond either end of the list, and the head of the root. */
  static final int OUTSIDE = -1;

  /** A ring, in which word w is at w + 1 and {@link #OUTSIDE} joins the two ends. */
  private final int[] before;

  private final int[] after;
  private final int[] heads;
  private final int[] relations;
  private final BitSet attached = new BitSet();
  private int size;

  Pending(int words) {
    before = IntStream.rangeClosed(0, words).map(i -> i == 0 ? words - 1 : i - 2).toArray();
    after = IntStream.rangeClosed(0, words).map(i -> i == words ? OUTSIDE : i).toArray();
    heads = new int[words];
    relations = new int[words];
    size = words;
  }

  int size() {
    return size;
  }

  /** The outside is always there to be attached to. */
  boolean contains(int word) {
    return word == OUTSIDE || !attached.get(word);
  }

  int first() {
    return after(OUTSIDE);
  }

  int before(int word) {
    return before[word + 1];
  }

  int after(int word) {
    return after[word + 1];
  }

  /** The words from {@code reach} before a word to {@code reach} after it, padded at the ends. */
  int[] around(int word, int reach) {
    int[] words = new int[2 * reach + 1];
    Arrays.fill(words, OUTSIDE);
    words[reach] = word;
    for (int i = reach; i > 0 && words[i] != OUTSIDE; i--) {
      words[i - 1] = before(words[i]);
    }
    for (int i = reach; i < 2 * reach && words[i] != OUTSIDE; i++) {
      words[i + 1] = after(words[i]);
    }
    return words;
  }

  void attach(int head, int modifier, int relation) {
    after[before(modifier) + 1] = after(modifier);
    before[after(modifier) + 1] = before(modifier);
    heads[modifier] = head;
    relations[modifier] = relation;
    attached.set(modifier);
    size--;
  }

  Tree tree(Vocabulary names) {
    return Tree.ofHeads(heads, Arrays.stream(relations).mapToObj(names::symbol).toList());
  }
}
