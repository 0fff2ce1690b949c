package dev.espalier.api;

import java.util.List;
import java.util.Optional;

/**
 * Gives parameters other first values than their initializers would: those of a checkpoint, say.
 * See {@link Parameters#startingFrom}.
 */
@FunctionalInterface
public interface StartingWeights {
  /**
   * A parameter as its model declares it.
   *
   * @param path counted from where these starting weights were applied
   * @param frozen whether it was frozen below that place
   */
  record Declaration(String path, int rows, int columns, Initializer initializer, boolean frozen) {}

  /**
   * What to start a parameter with, which may be its own initializer. A stored model never runs the
   * result, so read files there and not here.
   */
  Initializer initializer(Declaration parameter);

  /** The table that goes with these weights at a path, in place of the one that is declared. */
  default Optional<List<String>> table(String path) {
    return Optional.empty();
  }
}
