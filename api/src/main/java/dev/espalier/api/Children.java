package dev.espalier.api;

import java.util.Optional;

/**
 * What a {@link Composer} makes a phrase from.
 *
 * @param context [rows, {@link Shape#context}] from outside the phrase, unless that width is 0
 */
public record Children(State left, State right, Optional<Tensor> context) {
  public Children(State left, State right) {
    this(left, right, Optional.empty());
  }

  /**
   * The left output, the right output and the context, side by side: [rows, 2·hidden + context].
   */
  public Tensor joined() {
    return context
        .map(extra -> Tensors.concat(left.get(0), right.get(0), extra))
        .orElseGet(() -> Tensors.concat(left.get(0), right.get(0)));
  }
}
