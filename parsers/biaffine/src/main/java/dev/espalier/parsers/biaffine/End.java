package dev.espalier.parsers.biaffine;

import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.max;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;

/** Keeps of a word what matters to it as a head, or as a dependent. */
record End(Linear linear, double dropout) {
  private static final double LEAK = 0.1;

  static End of(Parameters parameters, int input, int width, double dropout) {
    return new End(Linear.of(parameters, input, width), dropout);
  }

  Tensor apply(Tensor words) {
    return fused(
            words,
            word -> {
              Tensor x = linear.apply(word);
              return max(x, x.times(LEAK));
            })
        .dropout(dropout);
  }
}
