package dev.espalier.api;

import java.util.List;

/**
 * The equations of one node of a binary tree. The engine runs all ready nodes of all trees at once.
 *
 * <p>Its {@code @Inject} constructor may ask for what a {@link Cell}'s may. The first part of a
 * node's state is its output, of width {@link Shape#hidden}.
 */
public interface Composer {
  /** The width of each part of a node's state. */
  List<Integer> stateWidths();

  /**
   * The state of a word.
   *
   * @param x [rows, {@link Shape#input}]
   */
  State leaf(Tensor x);

  /** The state of a phrase. */
  State compose(Children children);
}
