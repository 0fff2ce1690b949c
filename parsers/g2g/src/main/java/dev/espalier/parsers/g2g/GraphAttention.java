package dev.espalier.parsers.g2g;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Attention;
import java.util.Collections;

/** One layer's attention, with a vector for each kind of pair: equations 3 and 4. */
final class GraphAttention {
  private final int heads;
  private final Tensor keyKinds;
  private final Tensor valueKinds;

  /** The vectors start as zeros, which leaves a pretrained layer as it was. */
  GraphAttention(Parameters parameters, TransformerLayer.Form form) {
    heads = form.heads();
    int width = form.width() / heads;
    keyKinds = parameters.create("keys", Graphs.KINDS, width, Initializer.constant(0));
    valueKinds = parameters.create("values", Graphs.KINDS, width, Initializer.constant(0));
  }

  TransformerLayer.Mixing along(Graphs.Pairs pairs) {
    return (queries, keys, values) -> {
      Tensor scores = queries.dots(roles(keys, keyKinds, pairs), pairs.links(), heads);
      return Attention.mix(scores, pairs.links(), roles(values, valueKinds, pairs));
    };
  }

  /** Equations 1 and 2, for sequences without arcs, in which each token has one role. */
  static TransformerLayer.Mixing plain(Graphs.Pairs pairs, int heads) {
    return (queries, keys, values) -> {
      Tensor scores = queries.dots(keys.gather(pairs.tokens()), pairs.links(), heads);
      return Attention.mix(scores, pairs.links(), values.gather(pairs.tokens()));
    };
  }

  private Tensor roles(Tensor tokens, Tensor kinds, Graphs.Pairs pairs) {
    Tensor sharedByHeads = concat(Collections.nCopies(heads, kinds));
    return tokens.gather(pairs.tokens()).plus(sharedByHeads.gather(pairs.kinds()));
  }
}
