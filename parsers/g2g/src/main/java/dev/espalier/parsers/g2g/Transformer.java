package dev.espalier.parsers.g2g;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.LayerNorm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** BERT's encoder, which with graph input also reads the arcs between its tokens (section 3). */
final class Transformer {
  private final TransformerLayer.Form form;
  private final double dropout;
  private final Tensor positions;
  private final Tensor segments;
  private final LayerNorm norm;
  private final List<TransformerLayer> layers = new ArrayList<>();
  private final Optional<Tensor> labels;
  private final List<GraphAttention> graphInput = new ArrayList<>();

  Transformer(Parameters parameters, Start start, int relations, Options options) {
    form = start.form();
    dropout = options.dropout();
    Parameters bert = start.pretrained();
    int width = form.width();
    positions = bert.create("positions", start.positions(), width, Transformer::sinusoids);
    segments = bert.create("segments", Token.Segment.ALL.size(), width, start.vectors());
    norm = new LayerNorm(bert.child("norm"), width, 0, form.epsilon());
    for (int depth = 0; depth < options.depth(); depth++) {
      layers.add(new TransformerLayer(bert.child("layer." + depth), form, dropout));
      if (options.graph()) {
        graphInput.add(new GraphAttention(parameters.child("graph." + depth), form));
      }
    }
    labels =
        options.graph()
            ? Optional.of(start.added().create("labels", relations + 1, width, start.vectors()))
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

  /** Equations 7 and 9. Tokens beyond the last position share it. */
  private Tensor embed(Tensor vectors, Graphs graphs) {
    int[] places = new int[graphs.rows()];
    Arrays.setAll(places, row -> Math.min(graphs.position(row), positions.rows() - 1));
    List<Tensor> terms = new ArrayList<>();
    terms.add(vectors.gather(graphs.each(Token::row)));
    terms.add(positions.gather(places));
    terms.add(segments.gather(graphs.each(token -> Token.Segment.ALL.indexOf(token.segment()))));
    labels.ifPresent(table -> terms.add(table.gather(graphs.each(Token::label))));
    return vectors.scope().fuse(terms, in -> List.of(normalisedSum(in))).get(0);
  }

  private Tensor normalisedSum(List<Tensor> terms) {
    return norm.apply(terms.stream().reduce(Tensor::plus).orElseThrow()).dropout(dropout);
  }

  private TransformerLayer.Mixing attention(int depth, Graphs.Pairs pairs) {
    return graphInput.isEmpty()
        ? GraphAttention.plain(pairs, form.heads())
        : graphInput.get(depth).along(pairs);
  }

  /** From waves, a small treebank can teach "the word before" for every position at once. */
  private static double[] sinusoids(int rows, int columns, RandomGenerator unused) {
    double[] values = new double[rows * columns];
    for (int i = 0; i < values.length; i++) {
      int position = i / columns;
      int column = i % columns;
      double angle = position / Math.pow(rows, (double) (column - column % 2) / columns);
      values[i] = 0.5 * (column % 2 == 0 ? Math.sin(angle) : Math.cos(angle));
    }
    return values;
  }
}
