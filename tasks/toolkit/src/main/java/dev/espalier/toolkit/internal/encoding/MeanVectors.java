package dev.espalier.toolkit.internal.encoding;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.layers.Pooling;
import java.util.List;

/** The vectors of a task that has no pooling of its own. */
public final class MeanVectors {
  private MeanVectors() {}

  /** Takes the mean of a sequence's tokens for the whole. */
  public static List<Vectors> of(Tensor tokens, Packing packing) {
    return Vectors.of(Pooling.mean(tokens, packing.members()), tokens, packing);
  }

  public static List<Vectors> of(Encoder encoder, Sequences input) {
    return of(encoder.encode(input).tokens(), input.packing());
  }

  /** A parser's encoder, or else a refusal. */
  public static Encoder encoderOf(Parser parser) {
    return parser
        .encoder()
        .orElseThrow(
            () ->
                new BadInputException(
                    "this parser has no encoder of the sentence, and so no vectors; use predict"));
  }
}
