package dev.espalier.parsers.g2g.internal.network;

import dev.espalier.api.Parameters;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.Tensor;
import dev.espalier.parsers.g2g.internal.input.Graphs;
import dev.espalier.parsers.g2g.internal.input.Token;
import dev.espalier.pretrained.TransformerInput;
import dev.espalier.pretrained.TransformerLayer;
import dev.espalier.pretrained.TransformerLayer.AttentionFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** BERT's encoder, which with graph input also reads the arcs between its tokens (section 3). */
final class GraphTransformer {
  private final int heads;
  private final TransformerInput input;
  private final List<TransformerLayer> layers = new ArrayList<>();
  private final Optional<Tensor> labels;
  private final List<GraphAttention> graphInput = new ArrayList<>();

  GraphTransformer(Parameters parameters, Initialisation init, int relations, Options options) {
    TransformerLayer.Config config = init.config();
    Parameters bert = init.pretrained();
    heads = config.heads();
    input =
        new TransformerInput(
            bert, config, init.positions(), Token.Segment.ALL.size(), options.dropout());
    for (int depth = 0; depth < options.depth(); depth++) {
      layers.add(new TransformerLayer(bert.child("layer." + depth), config, options.dropout()));
      if (options.graph()) {
        graphInput.add(new GraphAttention(parameters.child("graph." + depth), config));
      }
    }
    labels =
        options.graph()
            ? Optional.of(
                init.added()
                    .startingFrom(new StartingWeights.PerSymbol(1, 1, 1, 0))
                    .create("labels", relations + 1, config.width(), init.vectors()))
            : Optional.empty();
  }

  /** The output for the wanted rows of the graphs. The last layer computes no others. */
  Tensor encode(Tensor vectors, Graphs graphs, int[] wanted) {
    Tensor x = embed(vectors, graphs);
    int last = layers.size() - 1;
    if (last > 0) {
      Graphs.Pairs all = graphs.pairs(IntStream.range(0, graphs.rows()).toArray());
      for (int depth = 0; depth < last; depth++) {
        x = layers.get(depth).apply(x, x, attention(depth, all));
      }
    }
    return layers.get(last).apply(x.gather(wanted), x, attention(last, graphs.pairs(wanted)));
  }

  /** Equations 7 and 9. */
  private Tensor embed(Tensor vectors, Graphs graphs) {
    return input.apply(
        vectors.gather(graphs.each(Token::row)),
        graphs.packing(),
        graphs.each(token -> Token.Segment.ALL.indexOf(token.segment())),
        labels.map(table -> table.gather(graphs.each(Token::label))).stream().toList());
  }

  private AttentionFunction attention(int depth, Graphs.Pairs pairs) {
    return graphInput.isEmpty()
        ? GraphAttention.plain(pairs, heads)
        : graphInput.get(depth).along(pairs);
  }
}
