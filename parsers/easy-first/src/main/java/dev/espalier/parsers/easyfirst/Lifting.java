package dev.espalier.parsers.easyfirst;

import dev.espalier.api.Tree;
import java.util.function.IntPredicate;

/**
 * Makes a tree projective, as Nivre and Nilsson's "Pseudo-Projective Dependency Parsing" does. A
 * word keeps its head if that dominates everything between them, and else rises to the nearest
 * ancestor that does.
 */
final class Lifting {
  private Lifting() {}

  static Tree projective(Tree tree) {
    int words = tree.words();
    int[] order = tree.bottomUp();
    int[] places = new int[words];
    int[] descendants = new int[words];
    for (int place = 0; place < words; place++) {
      int word = order[place];
      places[word] = place;
      if (word != tree.root()) {
        descendants[tree.parent(word)] += descendants[word] + 1;
      }
    }
    // Each word in turn takes the finished spans of its descendants that adjoin its own span. Both
    // ends of a span know its head and its other end.
    int[] heads = new int[words];
    int[] owners = new int[words];
    int[] otherEnds = new int[words];
    heads[tree.root()] = -1;
    for (int head : order) {
      IntPredicate dominated =
          word ->
              word >= 0
                  && word < words
                  && places[word] < places[head]
                  && places[word] >= places[head] - descendants[head];
      int from = head;
      while (dominated.test(from - 1)) {
        heads[owners[from - 1]] = head;
        from = otherEnds[from - 1];
      }
      int to = head;
      while (dominated.test(to + 1)) {
        heads[owners[to + 1]] = head;
        to = otherEnds[to + 1];
      }
      owners[from] = head;
      owners[to] = head;
      otherEnds[from] = to;
      otherEnds[to] = from;
    }
    return Tree.ofHeads(heads, tree.labels());
  }
}
