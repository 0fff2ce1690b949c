package dev.espalier.cells.sentencestate;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Pooling;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The sentence-state LSTM: every word and sentence node takes each step at the same time. */
final class SentenceStateLstm implements Encoder {
  record Options(
      @Option(value = "1", min = 1, max = 100, help = "Neighbours that a word reads on each side.")
          int neighbours,
      @Option(value = "4", min = 2, max = 1000, help = "Steps; the first reads each word alone.")
          int steps,
      @Option(value = "1", min = 0, max = 100, help = "Number of sentence nodes.")
          int sentenceNodes) {}

  private final Options options;
  private final Tensor markers;
  private final Tensor initial;
  private final WordNodes wordNodes;
  private final List<SentenceNode> sentenceNodes = new ArrayList<>();

  @Inject
  SentenceStateLstm(Parameters parameters, Shape shape, Options options) {
    this.options = options;
    int nodes = options.sentenceNodes();
    markers = parameters.create("markers", 2, shape.input(), Initializer.uniform(0.1));
    initial = parameters.create("initial", 1, shape.hidden(), Initializer.constant(0));
    wordNodes = new WordNodes(parameters.child("word"), shape, 2 * options.neighbours() + 1, nodes);
    for (int node = 0; node < nodes; node++) {
      sentenceNodes.add(new SentenceNode(parameters.child("sentence." + node), width(), nodes));
    }
  }

  @Override
  public int width() {
    return initial.columns();
  }

  @Override
  public boolean causal() {
    return false;
  }

  /** The summary is the first sentence node or, if there is none, the mean of the words. */
  @Override
  public Encoding encode(Sequences input) {
    MarkedSentences graph = new MarkedSentences(input.packing(), options.neighbours());
    Tensor x = wordNodes.project(graph.mark(input.tokens(), markers));
    State words = start(graph.packing().rows());
    List<State> sentences =
        Collections.nCopies(sentenceNodes.size(), start(graph.packing().sequences()));
    for (int step = 0; step < options.steps(); step++) {
      List<State> next = new ArrayList<>();
      for (int node = 0; node < sentences.size(); node++) {
        next.add(sentenceNodes.get(node).step(graph, words, sentences, sentences.get(node).get(1)));
      }
      words = wordNodes.step(graph, x, words, sentences);
      sentences = next;
    }
    Tensor tokens = graph.unmark(words.get(0));
    Tensor summary =
        sentences.isEmpty()
            ? Pooling.mean(tokens, input.packing().members())
            : sentences.get(0).get(0);
    return new Encoding(tokens, summary, State.of());
  }

  private State start(int rows) {
    return State.of(initial.gather(new int[rows]), initial.scope().filled(rows, width(), 0));
  }
}
