package dev.espalier.api;

/**
 * The sizes that a model is built for.
 *
 * @param direction which of a layer's {@code directions} this cell runs, from 0. Their outputs are
 *     joined side by side in that order.
 */
public record Shape(int input, int hidden, int direction, int directions) {
  public Shape(int input, int hidden) {
    this(input, hidden, 0, 1);
  }
}
