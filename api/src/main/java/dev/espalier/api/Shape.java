package dev.espalier.api;

/**
 * The sizes that a model is built for.
 *
 * @param context the width of the {@link Children#context} that a composer will get, or 0
 * @param direction which of a layer's {@code directions} this cell runs, from 0. Their outputs are
 *     joined side by side in that order.
 */
public record Shape(int input, int hidden, int context, int direction, int directions) {
  public Shape(int input, int hidden) {
    this(input, hidden, 0, 1);
  }

  public Shape(int input, int hidden, int direction, int directions) {
    this(input, hidden, 0, direction, directions);
  }

  public Shape withContext(int width) {
    return new Shape(input, hidden, width, direction, directions);
  }
}
