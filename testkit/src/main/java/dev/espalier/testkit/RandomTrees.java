package dev.espalier.testkit;

import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/** Unlabelled trees for tests. */
public final class RandomTrees {
  private RandomTrees() {}

  public static Tree binary(int words, RandomGenerator random) {
    return phrases(words, 2, 2, random);
  }

  /** Phrases of one to four children. */
  public static Tree phrases(int words, RandomGenerator random) {
    return phrases(words, 1, 4, random);
  }

  /** Its arcs may cross. */
  public static Tree dependencies(int words, RandomGenerator random) {
    List<Integer> order = new ArrayList<>();
    for (int word = 0; word < words; word++) {
      order.add(random.nextInt(word + 1), word);
    }
    int[] heads = new int[words];
    for (int i = 0; i < words; i++) {
      heads[order.get(i)] = i == 0 ? -1 : order.get(random.nextInt(i));
    }
    return Tree.ofHeads(heads, Collections.nCopies(words, ""));
  }

  /** The deepest binary tree: each phrase adds one word on the right. */
  public static Tree chain(int words) {
    Tree.Builder builder = new Tree.Builder().shift("");
    for (int word = 1; word < words; word++) {
      builder.shift("").reduce(2, "");
    }
    return builder.build();
  }

  private static Tree phrases(int words, int fewest, int most, RandomGenerator random) {
    Tree.Builder builder = new Tree.Builder();
    int left = words;
    while (left > 0 || builder.depth() > 1) {
      if (builder.depth() < 2 || (left > 0 && random.nextInt(3) > 0)) {
        builder.shift("");
        left--;
      } else {
        builder.reduce(Math.min(builder.depth(), random.nextInt(fewest, most + 1)), "");
      }
    }
    return builder.build();
  }
}
