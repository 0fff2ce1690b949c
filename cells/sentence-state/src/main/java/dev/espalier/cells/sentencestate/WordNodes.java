package dev.espalier.cells.sentencestate;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Equation 2. The columns of each matrix hold a gate for each cell of the window, one for each
 * sentence node, the input gate, the candidate and the output gate, in that order.
 */
final class WordNodes {
  private final int blocks;
  private final Linear input;
  private final Linear window;
  private final @Nullable Linear sentence;

  WordNodes(Parameters parameters, Shape shape, int windowSize, int sentenceNodes) {
    blocks = windowSize + sentenceNodes + 3;
    int hidden = shape.hidden();
    int gates = blocks * hidden;
    // Glorot's rule would shrink the weights with the number of gates.
    Initializer weights =
        (rows, columns, random) ->
            Initializer.uniform(Math.sqrt(3.0 / rows)).values(rows, columns, random);
    input = Linear.of(parameters.child("input"), shape.input(), gates, weights, 0);
    window = Linear.unbiased(parameters.child("window"), windowSize * hidden, gates, weights);
    sentence =
        sentenceNodes == 0
            ? null
            : Linear.unbiased(parameters.child("sentence"), sentenceNodes * hidden, gates, weights);
  }

  /** U·x + b, which is the same at every step. */
  Tensor project(Tensor x) {
    return input.apply(x);
  }

  State step(MarkedSentences graph, Tensor projected, State words, List<State> sentences) {
    List<Tensor> terms = new ArrayList<>(List.of(projected));
    if (sentence != null) {
      terms.add(graph.spread(sentence.apply(SentenceNode.outputs(sentences))));
    }
    Tensor xi = graph.windows(words.get(0));
    List<Tensor> cells = new ArrayList<>(List.of(graph.windows(words.get(1))));
    sentences.forEach(node -> cells.add(graph.spread(node.get(1))));
    return new State(
        xi.scope()
            .fuse(
                List.of(xi, concat(cells)),
                in ->
                    update(
                        terms.stream().reduce(window.apply(in.get(0)), Tensor::plus), in.get(1))));
  }

  private List<Tensor> update(Tensor preactivation, Tensor cells) {
    List<Tensor> gates = preactivation.split(blocks);
    List<Tensor> sources = new ArrayList<>(cells.split(blocks - 3));
    sources.add(tanh(gates.get(blocks - 2)));
    List<Tensor> weights = new ArrayList<>();
    List<Tensor> weighted = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      weights.add(exp(sigmoid(gates.get(i))));
      weighted.add(weights.get(i).times(sources.get(i)));
    }
    Tensor c = sum(weighted).dividedBy(sum(weights));
    return List.of(sigmoid(gates.get(blocks - 1)).times(tanh(c)), c);
  }

  private static Tensor sum(List<Tensor> terms) {
    return terms.stream().reduce(Tensor::plus).orElseThrow();
  }
}
