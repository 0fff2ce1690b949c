package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.Tensor;
import java.util.Arrays;

/** How likely a text is, in one pass that carries the state from its start to its end. */
final class TextLikelihood {
  private final LanguageModelLayers layers;
  private final TextState state;
  private int previous;
  private double nats;
  private long tokens;

  TextLikelihood(Lexicon lexicon, LanguageModelLayers layers) {
    this.layers = layers;
    state = layers.freshState();
    previous = lexicon.lineEnd();
  }

  /** Reads on, and returns the loss of each token. */
  double[] read(int[] ids) {
    double[] each = new double[ids.length];
    int from = 0;
    while (from < ids.length) {
      int to = from + state.room(ids.length - from);
      int[] targets = Arrays.copyOfRange(ids, from, to);
      int[] inputs = new int[targets.length];
      inputs[0] = previous;
      System.arraycopy(targets, 0, inputs, 1, targets.length - 1);
      Tensor losses = layers.losses(inputs, targets, state);
      System.arraycopy(losses.values(), 0, each, from, targets.length);
      tokens += targets.length;
      previous = targets[targets.length - 1];
      from = to;
    }
    nats += Arrays.stream(each).sum();
    return each;
  }

  /** The negative log-probability of all that was read. */
  double nats() {
    return nats;
  }

  long tokens() {
    return tokens;
  }

  double perplexity() {
    return Math.exp(nats / Math.max(1, tokens));
  }
}
