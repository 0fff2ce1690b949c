package dev.espalier.core.internal.data;

import dev.espalier.api.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * One of the parts into which cross-validation cuts the training examples.
 *
 * @param index from 0
 */
public record Fold(int index, int count) {
  /** The name of its scores, and its key in a model's provenance. */
  public static final String KEY = "fold";

  /**
   * Takes its examples out of a list. The folds of one seed share none, and together hold all.
   * Ordered examples are instead cut into one block more than there are folds, and only the blocks
   * before the fold stay, so that nothing is learned from its future.
   */
  <E> List<E> takeFrom(List<E> examples, boolean ordered, long seed) {
    List<E> all = List.copyOf(examples);
    if (all.size() < count + (ordered ? 1 : 0)) {
      throw new BadInputException(
              all.size()
                  + " examples are too few for "
                  + count
                  + " folds; give more, or ask for fewer folds")
          .as(BadInputException.Kind.DATA);
    }
    examples.clear();
    if (ordered) {
      int start = blockEnd(index, all.size());
      examples.addAll(all.subList(0, start));
      return all.subList(start, blockEnd(index + 1, all.size()));
    }
    int[] folds = deal(all.size(), Seeds.random(seed, KEY, 0));
    List<E> held = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      (folds[i] == index ? held : examples).add(all.get(i));
    }
    return held;
  }

  private int blockEnd(int block, int examples) {
    return (int) ((block + 1L) * examples / (count + 1));
  }

  /** The fold of each example. */
  private int[] deal(int examples, RandomGenerator random) {
    int[] folds = new int[examples];
    for (int i = 0; i < examples; i++) {
      int other = random.nextInt(i + 1);
      folds[i] = folds[other];
      folds[other] = i % count;
    }
    return folds;
  }

  @Override
  public String toString() {
    return (index + 1) + " of " + count;
  }
}
