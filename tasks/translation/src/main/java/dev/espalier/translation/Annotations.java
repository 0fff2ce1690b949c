package dev.espalier.translation;

import dev.espalier.api.Links;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.Pooling;
import java.util.List;
import java.util.function.Function;

/**
 * What the decoder attends to in a batch: a row for each word, or for each node of the trees.
 *
 * @param vectors the encoder's vectors, then their keys
 * @param prepared what the coverage made of them
 * @param rows from each sentence to its rows, in the order of its words or nodes
 * @param trees each sentence's tree, or none if the rows are words
 */
record Annotations(State vectors, State prepared, Links rows, List<Tree> trees) {
  Tensor values() {
    return vectors.get(0);
  }

  Tensor keys() {
    return vectors.get(1);
  }

  /** [sentences, width]. */
  Tensor means() {
    return Pooling.mean(values(), rows);
  }

  /** Copies the values out, for the scope of a later step. */
  Function<Scope, Annotations> snapshot() {
    Function<Scope, State> vectorCopy = vectors.snapshot();
    Function<Scope, State> preparedCopy = prepared.snapshot();
    return scope ->
        new Annotations(vectorCopy.apply(scope), preparedCopy.apply(scope), rows, trees);
  }
}
