package dev.espalier.layers;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a causal encoder on one piece of a sequence after another, each in any scope. Not for
 * several threads.
 */
public final class RunningEncoder {
  private final Encoder encoder;
  private @Nullable Function<Scope, State> carry;

  /** Refuses an encoder that must see the whole sequence. */
  public RunningEncoder(Encoder encoder) {
    if (!encoder.causal()) {
      throw new BadInputException(
          "this model reads later elements too, so it cannot be fed one at a time; use predict, or"
              + " train a causal one, with stack.bidirectional=false");
    }
    this.encoder = encoder;
  }

  public Encoding next(Sequences piece) {
    Encoding encoding =
        encoder.encode(
            carry == null ? piece : piece.continuing(carry.apply(piece.tokens().scope())));
    carry = encoding.carry().snapshot();
    return encoding;
  }
}
