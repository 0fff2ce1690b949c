package dev.espalier.parsers.biaffine;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.outer;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;

/** Scores each relation r of a word to its head: {@code dᵀ Uᵣ h + Wᵣ [d; h] + bᵣ}. */
final class RelationScorer {
  private final End dependent;
  private final End head;
  private final Linear bilinear;
  private final Linear linear;

  RelationScorer(Parameters parameters, int input, int relations, Biaffine.Options options) {
    int width = options.relationWidth();
    dependent = End.of(parameters.child("dependent"), input, width, options.contextDropout());
    head = End.of(parameters.child("head"), input, width, options.contextDropout());
    bilinear =
        Linear.unbiased(
            parameters.child("bilinear"), width * width, relations, Initializer.constant(0));
    linear = Linear.of(parameters.child("linear"), 2 * width, relations);
  }

  /** Takes a row of each for every arc, and returns [arcs, relations]. */
  Tensor scores(Tensor words, Tensor heads) {
    Tensor d = dependent.apply(words);
    Tensor h = head.apply(heads);
    return bilinear.apply(outer(d, h)).plus(linear.apply(concat(d, h)));
  }
}
