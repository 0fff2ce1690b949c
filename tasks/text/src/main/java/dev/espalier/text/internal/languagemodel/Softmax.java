package dev.espalier.text.internal.languagemodel;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Tensor;

/** Turns encoded tokens into a distribution over what follows each. */
interface Softmax {
  /** [n, width] → [n, tokens]: log-probabilities, up to a constant in each row. */
  Tensor scores(Tensor encoded);

  /** Returns [targets.length, 1], in nats. */
  default Tensor losses(Tensor encoded, int[] targets) {
    return crossEntropy(scores(encoded), targets);
  }
}
