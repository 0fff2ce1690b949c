package dev.espalier.layers;

import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.stream.IntStream;

/** Makes one vector of each encoded sequence. */
@FunctionalInterface
public interface Pooling {
  /** Returns [sequences, width]. */
  Tensor apply(Encoding encoding, Packing packing);

  /** The choices that a task can offer as an option. */
  enum Kind {
    /** The encoder's own summary: the last state of each direction, or the root of a tree. */
    LAST,
    MEAN,
    MAX,
    /** A mean weighted by a learned score for each token. */
    ATTENTION
  }

  static Pooling of(Kind kind, Parameters parameters, int width) {
    return switch (kind) {
      case LAST -> (encoding, packing) -> encoding.summary();
      case MEAN -> (encoding, packing) -> mean(encoding.tokens(), packing);
      case MAX -> (encoding, packing) -> encoding.tokens().gatherMax(packing.members());
      case ATTENTION -> attention(parameters, width);
    };
  }

  /** [tokens, width] → [sequences, width]. */
  static Tensor mean(Tensor tokens, Packing packing) {
    double[] lengths =
        IntStream.range(0, packing.sequences()).mapToDouble(packing::length).toArray();
    return tokens
        .gather(packing.members())
        .dividedBy(tokens.scope().constant(lengths.length, 1, lengths));
  }

  private static Pooling attention(Parameters parameters, int width) {
    Linear key = Linear.of(parameters.child("key"), width, width);
    Linear query = Linear.unbiased(parameters.child("query"), width, 1, Initializer.glorot());
    return (encoding, packing) -> {
      Tensor scores = query.apply(tanh(key.apply(encoding.tokens())));
      return Attention.mix(scores, packing.members(), encoding.tokens());
    };
  }
}
