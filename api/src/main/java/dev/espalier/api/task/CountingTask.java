package dev.espalier.api.task;

import java.util.List;
import java.util.Map;

/**
 * A {@link Task} that prepares from counts, and so can train on data that no one machine holds. Its
 * examples must be independent of each other, and its network must need no {@link
 * Network#calibrate}.
 */
public interface CountingTask<E> extends Task<E> {
  /**
   * Decides what must be known before counting, such as which column holds the tags.
   *
   * @param sample all the training data, or a random part of it; never empty
   */
  default Preparation outline(List<E> sample) {
    return new Preparation(Map.of());
  }

  /** Counts one part of the training data, which may be empty. */
  Counts count(List<E> part, Preparation outline);

  /** Makes the whole preparation from the sum of every part's counts. */
  Preparation prepare(Counts total, Preparation outline);

  @Override
  default Preparation prepare(List<E> training) {
    Preparation outline = outline(training);
    return prepare(count(training, outline), outline);
  }
}
