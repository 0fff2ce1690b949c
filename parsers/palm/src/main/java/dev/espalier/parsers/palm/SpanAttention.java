package dev.espalier.parsers.palm;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.mix;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.stack;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Attention;
import dev.espalier.layers.Linear;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Attends over the spans before each token (equation 3), and merges in the result (equation 6). */
final class SpanAttention {
  /** The [spans, 1] scores, before the softmax. */
  record Scored(Spans spans, Tensor scores) {}

  /**
   * The attention of a batch.
   *
   * @param merged [tokens, hidden]
   * @param carry the gates of each sequence's last tokens, and how many there are
   */
  record Result(Tensor merged, State carry) {}

  static final int CARRY_PARTS = 2;

  private final int limit;
  private final RationalSpans rational;
  private final @Nullable SpanScorer scorer;
  private final Linear merge;
  private final Linear residual;

  SpanAttention(Parameters parameters, int hidden, Palm.Options options) {
    limit = options.spanLimit();
    int span = 2 * options.spanWidth();
    rational = new RationalSpans(parameters.child("spans"), hidden, options.spanWidth());
    int inner = options.scorerWidth();
    scorer =
        options.form() == Palm.Form.RIGHT_BRANCHING
            ? null
            : new SpanScorer(
                Linear.of(parameters.child("query"), hidden, inner),
                Linear.unbiased(parameters.child("key"), span, inner, Initializer.glorot()),
                Linear.unbiased(parameters.child("score"), inner, 1, Initializer.glorot()));
    merge = Linear.of(parameters.child("merge"), hidden + span, hidden);
    residual = Linear.of(parameters.child("residual"), hidden + span, hidden);
  }

  Result attend(Tensor h, Packing packing, Optional<State> carried) {
    Scope scope = h.scope();
    int sequences = packing.sequences();
    Tensor gates = rational.gates(h);
    int[] remembered = new int[sequences];
    if (carried.isPresent()) {
      gates =
          stack(List.of(gates, carried.get().get(0).reshape(sequences * limit, gates.columns())));
      remembered = Arrays.stream(carried.get().get(1).values()).mapToInt(n -> (int) n).toArray();
    }
    Spans spans = new Spans(packing, limit, remembered);
    Tensor g = rational.encode(gates, spans);
    Tensor context = Attention.mix(score(h, g, spans), spans.links, g);
    return new Result(
        scope.fuse(List.of(h, context), in -> List.of(merge(in.get(0), in.get(1)))).get(0),
        State.of(
            gates.gather(spans.lastTokens()).reshape(sequences, limit * gates.columns()),
            scope.constant(sequences, 1, spans.knownAtEnd())));
  }

  /** Only scores the spans of whole sentences, up to any length. */
  Scored score(Tensor h, Packing packing, int longest) {
    Spans spans = new Spans(packing, longest, new int[packing.sequences()]);
    return new Scored(spans, score(h, rational.encode(rational.gates(h), spans), spans));
  }

  private Tensor score(Tensor h, Tensor g, Spans spans) {
    return scorer == null
        ? h.scope()
            .constant(spans.count(), 1, Arrays.stream(spans.lengths()).asDoubleStream().toArray())
        : scorer.score(h, g, spans);
  }

  private Tensor merge(Tensor h, Tensor context) {
    Tensor both = concat(h, context);
    return mix(sigmoid(residual.apply(both)), tanh(merge.apply(both)), h);
  }

  /** An MLP on [h; g], whose first layer is in two parts so that h's is computed once a token. */
  private record SpanScorer(Linear query, Linear key, Linear output) {
    Tensor score(Tensor h, Tensor g, Spans spans) {
      return h.scope()
          .fuse(
              List.of(query.apply(h).gather(spans.links.targets()), g),
              in -> List.of(output.apply(tanh(in.get(0).plus(key.apply(in.get(1)))))))
          .get(0);
    }
  }
}
