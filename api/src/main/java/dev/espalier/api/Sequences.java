package dev.espalier.api;

import java.util.Optional;

/**
 * A batch for an {@link Encoder}.
 *
 * @param tokens [packing.rows(), input width]
 * @param carried the {@link Encoding#carry} of the text just before each sequence, if it goes on
 */
public record Sequences(Tensor tokens, Packing packing, Optional<State> carried) {
  public Sequences {
    if (tokens.rows() != packing.rows()) {
      throw new IllegalArgumentException(
          tokens.rows() + " rows for sequences of " + packing.rows() + " tokens");
    }
  }

  public Sequences(Tensor tokens, Packing packing) {
    this(tokens, packing, Optional.empty());
  }

  public Sequences continuing(State carry) {
    return new Sequences(tokens, packing, Optional.of(carry));
  }
}
