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
 * Runs a causal encoder on one piece of a sequence after another, each in any scope, and gives what
 * it would for the whole. An encoder that looks back but has no carry reads everything again for
 * each piece, at a cost that grows with the sequence. Not for several threads.
 */
public final class RunningEncoder {
  private final Encoder encoder;
  private final Rereader rereader;
  private @Nullable Function<Scope, State> carry;

  /** Refuses an encoder that must see the whole sequence. */
  public RunningEncoder(Encoder encoder) {
    if (!encoder.causal()) {
      throw new BadInputException(
          "this model reads later elements too, so it cannot be fed one at a time; use predict, or"
              + " train a causal one, with stack.bidirectional=false");
    }
    this.encoder = encoder;
    rereader = new Rereader(encoder);
  }

  public Encoding next(Sequences piece) {
    if (rereader.hasBegun()) {
      return rereader.next(piece);
    }
    Encoding encoding =
        encoder.encode(
            carry == null ? piece : piece.continuing(carry.apply(piece.tokens().scope())));
    if (encoding.carry().size() == 0) {
      rereader.begin(piece);
    } else {
      carry = encoding.carry().snapshot();
    }
    return encoding;
  }

  /** Makes the next piece the start of a new sequence. */
  public void restart() {
    carry = null;
    rereader.forget();
  }
}
