package dev.espalier.parsers.easyfirst;

import dev.espalier.api.Tree;
import dev.espalier.testkit.RandomTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Random labelled trees, and the textbook test of an arc. */
final class Samples {
  private Samples() {}

  static Tree any(int words, List<String> names, RandomGenerator random) {
    return RandomTrees.dependencies(words, random).withLabels(labels(words, names, random));
  }

  /** Joins random neighbours, which can give every projective tree and no other. */
  static Tree projective(int words, List<String> names, RandomGenerator random) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, words).boxed().toList());
    int[] heads = new int[words];
    while (left.size() > 1) {
      int pair = random.nextInt(left.size() - 1);
      int modifier = left.remove(pair + random.nextInt(2));
      heads[modifier] = left.get(pair);
    }
    heads[left.get(0)] = -1;
    return Tree.ofHeads(heads, labels(words, names, random));
  }

  /** Whether a word is an ancestor of another and of everything between them. */
  static boolean spans(Tree tree, int head, int word) {
    return IntStream.rangeClosed(Math.min(head, word), Math.max(head, word))
        .allMatch(
            other -> IntStream.iterate(other, w -> w >= 0, tree::parent).anyMatch(w -> w == head));
  }

  static boolean isProjective(Tree tree) {
    return IntStream.range(0, tree.words())
        .allMatch(word -> word == tree.root() || spans(tree, tree.parent(word), word));
  }

  private static List<String> labels(int words, List<String> names, RandomGenerator random) {
    return random.ints(words, 0, names.size()).mapToObj(names::get).toList();
  }
}
