package dev.espalier.parsers.biaffine;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;

/**
 * Scores node j as the head of word i: {@code hⱼ·(U dᵢ + u) + (V dᵢ)[distance from i to j]}. The
 * last term is not the paper's; it spares a small treebank from teaching that heads are near.
 */
final class ArcScorer {
  private final End dependent;
  private final End head;
  private final Linear affinity;
  private final Linear distance;

  ArcScorer(Parameters parameters, int input, Biaffine.Options options) {
    int width = options.arcWidth();
    Initializer zero = Initializer.constant(0);
    dependent = End.of(parameters.child("dependent"), input, width, options.contextDropout());
    head = End.of(parameters.child("head"), input, width, options.contextDropout());
    affinity = Linear.of(parameters.child("affinity"), width, width, zero, 0);
    distance = Linear.of(parameters.child("distance"), width, Candidates.DISTANCES, zero, 0);
  }

  /** Returns [links, 1]. */
  Tensor scores(Tensor words, Tensor nodes, Candidates candidates) {
    Tensor d = dependent.apply(words);
    return affinity
        .apply(d)
        .dots(head.apply(nodes), candidates.links(), 1)
        .plus(candidates.byDistance(distance.apply(d)));
  }
}
