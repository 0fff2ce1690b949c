package dev.espalier.cells.sentencestate;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Pooling;
import java.util.List;

/** Equation 3. Where there are several sentence nodes, each one's gates read them all. */
final class SentenceNode {
  private final Linear ownGate;
  private final Linear outputGate;
  private final Linear wordGateFromSentence;
  private final Linear wordGateFromWord;

  SentenceNode(Parameters parameters, int width, int nodes) {
    ownGate = Linear.of(parameters.child("own"), (nodes + 1) * width, width);
    outputGate = Linear.of(parameters.child("output"), (nodes + 1) * width, width);
    wordGateFromSentence = Linear.of(parameters.child("word.sentence"), nodes * width, width);
    wordGateFromWord =
        Linear.unbiased(parameters.child("word.word"), width, width, Initializer.glorot());
  }

  /** The g of every node, side by side. */
  static Tensor outputs(List<State> sentences) {
    return concat(sentences.stream().map(node -> node.get(0)).toList());
  }

  State step(MarkedSentences graph, State words, List<State> sentences, Tensor cell) {
    Tensor g = outputs(sentences);
    Tensor fromSentence = graph.spread(wordGateFromSentence.apply(g));
    // The softmax is over sigmoids, so its terms need no shift to stay finite.
    List<Tensor> offers =
        g.scope()
            .fuse(
                words.parts(),
                word -> {
                  Tensor f = exp(sigmoid(wordGateFromWord.apply(word.get(0)).plus(fromSentence)));
                  return List.of(f.times(word.get(1)), f);
                });
    Tensor context = concat(g, Pooling.mean(words.get(0), graph.packing().members()));
    return new State(
        g.scope()
            .fuse(
                List.of(context, cell, graph.sum(offers.get(0)), graph.sum(offers.get(1))),
                in -> update(in.get(0), in.get(1), in.get(2), in.get(3))));
  }

  private List<Tensor> update(Tensor context, Tensor cell, Tensor wordCells, Tensor wordWeights) {
    Tensor f = exp(sigmoid(ownGate.apply(context)));
    Tensor c = f.times(cell).plus(wordCells).dividedBy(f.plus(wordWeights));
    return List.of(sigmoid(outputGate.apply(context)).times(tanh(c)), c);
  }
}
