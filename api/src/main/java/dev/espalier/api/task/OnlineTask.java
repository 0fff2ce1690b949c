package dev.espalier.api.task;

import java.util.stream.Stream;

/**
 * A {@link Task} that can also learn from a stream, in one pass and in constant memory.
 *
 * @param <R> one row of the stream
 */
public interface OnlineTask<R> {
  /** Reads lazily, and holds no row back for a later one. Closing the stream closes the source. */
  Stream<R> rows(Source source);

  /**
   * The preparation of a model that has learned nothing. It is asked for once the first row has
   * been read, so that the task knows the shape of the data.
   */
  Preparation outset();

  /**
   * Takes the place of {@link Task#build}, and declares the same parameters.
   *
   * @param preparation from {@link #outset}, {@link Learner#memory} or {@link Task#prepare}
   */
  Learner<R> learner(Preparation preparation);
}
