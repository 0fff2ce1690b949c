package dev.espalier.api.task;

import java.util.function.Function;

/**
 * A {@link Network} that can take a sequence one element at a time, and answer after each.
 *
 * @param <I> one element: a {@code String} for a token, or a {@code double[]} for a reading
 */
public interface Incremental<I> {
  Class<I> element();

  /**
   * Starts a sequence. The result holds its state, and each call of it is made inside a scope of
   * its own.
   *
   * @throws dev.espalier.api.BadInputException if the model must see the whole sequence
   */
  Function<I, Prediction> start();
}
