package dev.espalier.parsers.g2g.internal.network;

import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import java.util.function.Function;

/**
 * What one stretch of moments hands to the next.
 *
 * @param vectors one for each symbol of the batch
 * @param history a row for each stretch; it has no parts before the first, or without a history
 */
record Memory(Tensor vectors, State history) {
  /** For going on with some of the stretches. */
  Memory keeping(int[] stretches) {
    return new Memory(vectors, history.map(part -> part.gather(stretches)));
  }

  Function<Scope, Memory> snapshot() {
    Function<Scope, State> vectorsCopy = State.of(vectors).snapshot();
    Function<Scope, State> historyCopy = history.snapshot();
    return scope -> new Memory(vectorsCopy.apply(scope).get(0), historyCopy.apply(scope));
  }
}
