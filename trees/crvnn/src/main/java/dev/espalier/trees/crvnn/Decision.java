package dev.espalier.trees.crvnn;

import dev.espalier.api.Tensor;

/** The decision function D, which chooses what to compose. */
@FunctionalInterface
interface Decision {
  /**
   * Returns [rows, 1]: the probability c that each position moves into its right neighbour.
   *
   * @param leftOutput {@code left} of the level's outputs, which the caller has at hand
   */
  Tensor decide(Level level, Retriever left, Tensor leftOutput);
}
