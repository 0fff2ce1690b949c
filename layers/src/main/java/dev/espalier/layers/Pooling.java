package dev.espalier.layers;

import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Makes one vector of each encoded sequence. */
public final class Pooling {
  /** The choices that a task can offer as an option. */
  public enum Kind {
    /** The encoder's own summary: the last state of each direction, or the root of a tree. */
    LAST,
    MEAN,
    MAX,
    /** A mean weighted by a learned score for each token. */
    ATTENTION
  }

  private final Kind kind;

  /** [tokens, width] → [tokens, 1]: the logarithm of each token's weight in a mean. */
  private final UnaryOperator<Tensor> scores;

  private Pooling(Kind kind, UnaryOperator<Tensor> scores) {
    this.kind = kind;
    this.scores = scores;
  }

  public static Pooling of(Kind kind, Parameters parameters, int width) {
    if (kind != Kind.ATTENTION) {
      return new Pooling(kind, tokens -> tokens.scope().filled(tokens.rows(), 1, 0));
    }
    Linear key = Linear.of(parameters.child("key"), width, width);
    Linear query = Linear.unbiased(parameters.child("query"), width, 1, Initializer.glorot());
    return new Pooling(kind, tokens -> query.apply(tanh(key.apply(tokens))));
  }

  /** Returns [sequences, width]. */
  public Tensor apply(Encoding encoding, Packing packing) {
    Tensor tokens = encoding.tokens();
    return switch (kind) {
      case LAST -> encoding.summary();
      case MEAN -> mean(tokens, packing.members());
      case MAX -> tokens.gatherMax(packing.members());
      case ATTENTION -> Attention.mix(scores.apply(tokens), packing.members(), tokens);
    };
  }

  /** The mean of each group's rows, [groups, width]. */
  public static Tensor mean(Tensor rows, Links groups) {
    double[] sizes =
        IntStream.range(0, groups.rows())
            .mapToDouble(i -> groups.start(i + 1) - groups.start(i))
            .toArray();
    return rows.gather(groups).dividedBy(rows.scope().constant(sizes.length, 1, sizes));
  }

  /**
   * Starts one sequence. The result takes the encoding of each token in turn, in any scope, and
   * returns what {@link #apply} would make of the sequence so far: [1, width].
   */
  public Function<Encoding, Tensor> running() {
    return kind == Kind.LAST ? Encoding::summary : new Running();
  }

  /** Kept in 64 bits, where a token's share of a long mean is not lost to rounding. */
  private final class Running implements Function<Encoding, Tensor> {
    private double[] pooled = new double[0];
    private double logTotal = Double.NEGATIVE_INFINITY;

    @Override
    public Tensor apply(Encoding encoding) {
      Tensor token = encoding.tokens();
      double[] next = token.values();
      double score = scores.apply(token).value();
      logTotal = Math.max(logTotal, score) + Math.log1p(Math.exp(-Math.abs(logTotal - score)));
      double share = Math.exp(score - logTotal);
      for (int i = 0; i < pooled.length; i++) {
        next[i] =
            kind == Kind.MAX
                ? Math.max(pooled[i], next[i])
                : pooled[i] + share * (next[i] - pooled[i]);
      }
      pooled = next;
      return token.scope().constant(1, next.length, next);
    }
  }
}
