package dev.espalier.syntax.internal.embedding;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.layers.Pooling;

/** Passes on words whose vectors a model has already made in view of their whole sentence. */
record AlreadyEncoded(int width) implements Encoder {
  @Override
  public boolean causal() {
    return false;
  }

  @Override
  public Encoding encode(Sequences input) {
    return new Encoding(
        input.tokens(), Pooling.mean(input.tokens(), input.packing().members()), State.of());
  }
}
