package dev.espalier.parsers.g2g.internal.network;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.parsers.g2g.internal.input.Graphs;
import dev.espalier.pretrained.TransformerLayer;
import dev.espalier.pretrained.TransformerLayer.AttentionFunction;
import java.util.Collections;

/** One layer's attention, with a vector for each kind of pair: equations 3 and 4. */
final class GraphAttention {
  private final int heads;
  private final Tensor keyKinds;
  private final Tensor valueKinds;

  /** The vectors start as zeros, which leaves a pretrained layer as it was. */
  GraphAttention(Parameters parameters, TransformerLayer.Config config) {
    heads = config.heads();
    int width = config.width() / heads;
    keyKinds = parameters.create("keys", Graphs.KINDS, width, Initializer.constant(0));
    valueKinds = parameters.create("values", Graphs.KINDS, width, Initializer.constant(0));
  }

  AttentionFunction along(Graphs.Pairs pairs) {
    AttentionFunction usual = AttentionFunction.along(pairs.links(), heads);
    return (queries, keys, values) ->
        usual.apply(queries, roles(keys, keyKinds, pairs), roles(values, valueKinds, pairs));
  }

  /** Equations 1 and 2, for sequences without arcs, in which each token has one role. */
  static AttentionFunction plain(Graphs.Pairs pairs, int heads) {
    AttentionFunction usual = AttentionFunction.along(pairs.links(), heads);
    return (queries, keys, values) ->
        usual.apply(queries, keys.gather(pairs.tokens()), values.gather(pairs.tokens()));
  }

  private Tensor roles(Tensor tokens, Tensor kinds, Graphs.Pairs pairs) {
    Tensor sharedByHeads = concat(Collections.nCopies(heads, kinds));
    return tokens.gather(pairs.tokens()).plus(sharedByHeads.gather(pairs.kinds()));
  }
}
