package dev.espalier.api;

import java.util.List;

/**
 * The equations of one time step. The engine supplies the loop, batching and gradients.
 *
 * <p>Its {@code @Inject} constructor may ask for a {@link Shape}, {@link Parameters}, {@link
 * Components} and its own option record.
 */
public interface Cell {
  /** The width of each part of the state. A cell that remembers nothing has none. */
  List<Integer> stateWidths();

  /** The state before the first step: one row for each part, which may be a parameter. */
  default State firstState(Scope scope) {
    return State.zeros(scope, 1, stateWidths());
  }

  /**
   * Reads one input.
   *
   * @param x [rows, {@link Shape#input}]
   * @return an output of [rows, {@link Shape#hidden}] and the next state
   */
  Step step(Tensor x, State previous);
}
