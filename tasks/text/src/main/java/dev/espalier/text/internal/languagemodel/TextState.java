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
  /**
   * The most tokens in one pass, and the most that an encoder sees if its carry is absent or grows.
   */
  static final int LONGEST_PASS = 512;

  /** Whether the encoder can read on for ever. That is known at the end of the first pass. */
  private enum Reach {
    UNKNOWN,
    ONE_PASS,
    ENDLESS
  }

  private final RunningEncoder encoder;
  private final long span;
  private long read;
  private Reach reach = Reach.UNKNOWN;
  private int carryWidth;

  /** It starts afresh after every {@code span} tokens. */
  TextState(RunningEncoder encoder, long span) {
    this.encoder = encoder;
    this.span = span;
  }

  /** How many of the wanted tokens can be read in the next pass. */
  int room(int wanted) {
    long pass =
        switch (reach) {
          // The last token goes alone, to show whether the carry still grows.
          case UNKNOWN -> Math.max(1, LONGEST_PASS - 1 - read);
          case ONE_PASS -> LONGEST_PASS - read % LONGEST_PASS;
          case ENDLESS -> LONGEST_PASS;
        };
    return (int) Math.min(Math.min(wanted, pass), span - read);
  }

  /** Encodes the next tokens, for which there must be {@link #room}. */
  Tensor next(Sequences tokens) {
    Encoding encoding = encoder.next(tokens);
    read = (read + tokens.packing().rows()) % span;
    int width = encoding.carry().parts().stream().mapToInt(Tensor::columns).sum();
    if (reach == Reach.UNKNOWN && (width == 0 || read == LONGEST_PASS)) {
      reach = width == 0 || width > carryWidth ? Reach.ONE_PASS : Reach.ENDLESS;
    }
    carryWidth = width;
    if (read == 0 || (reach == Reach.ONE_PASS && read % LONGEST_PASS == 0)) {
      encoder.restart();
    }
    return encoding.tokens();
  }
}
