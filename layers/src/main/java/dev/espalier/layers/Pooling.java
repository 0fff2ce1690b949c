package dev.espalier.layers;

import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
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
      case MEAN -> (encoding, packing) -> mean(encoding.tokens(), packing.members());
      case MAX -> (encoding, packing) -> encoding.tokens().gatherMax(packing.members());
      case ATTENTION -> attention(parameters, width);
    };
  }

  /** The mean of each group's rows, [groups, width]. */
  static Tensor mean(Tensor rows, Links groups) {
    double[] sizes =
        IntStream.range(0, groups.rows())
            .mapToDouble(i -> groups.start(i + 1) - groups.start(i))
            .toArray();
    return rows.gather(groups).dividedBy(rows.scope().constant(sizes.length, 1, sizes));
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
