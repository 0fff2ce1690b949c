package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.Encoding;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.layers.RunningEncoder;

/**
 * Where a trained model stands in one text. Scoring, feeding and sampling all read through this, so
 * that they agree however the text is cut.
 */
final class TextState {
  /** The most tokens in one pass, and so the most that an encoder without a carry can see. */
  private static final int LONGEST_PASS = 512;

  private final RunningEncoder encoder;
  private final long span;
  private long read;
  private boolean carries = true;

  /** It starts afresh after every {@code span} tokens. */
  TextState(RunningEncoder encoder, long span) {
    this.encoder = encoder;
    this.span = span;
  }

  /** How many of the wanted tokens can be read in the next pass. */
  int room(int wanted) {
    long pass = LONGEST_PASS - (carries ? 0 : read % LONGEST_PASS);
    return (int) Math.min(Math.min(wanted, pass), span - read);
  }

  /** Encodes the next tokens, for which there must be {@link #room}. */
  Tensor next(Sequences tokens) {
    Encoding encoding = encoder.next(tokens);
    carries = encoding.carry().size() > 0;
    read = (read + tokens.packing().rows()) % span;
    if (read == 0 || (!carries && read % LONGEST_PASS == 0)) {
      encoder.restart();
    }
    return encoding.tokens();
  }
}
