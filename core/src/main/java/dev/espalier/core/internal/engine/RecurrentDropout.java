package dev.espalier.core.internal.engine;

import dev.espalier.api.Recurrence;
import dev.espalier.api.Tensor;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** The dropout that a {@link Recurrence} asks for on the products that read its state. */
final class RecurrentDropout {
  private final Recurrence recurrence;
  private final Dependencies dependencies;
  private final IdentityHashMap<Tensor, Tensor> weights = new IdentityHashMap<>();
  private final Map<Node, Node> states = new HashMap<>();

  RecurrentDropout(Recurrence recurrence, Dependencies dependencies) {
    this.recurrence = recurrence;
    this.dependencies = dependencies;
  }

  Tensor weight(Tensor matrix) {
    return weights.computeIfAbsent(matrix, key -> key.dropout(recurrence.weightDropout()));
  }

  /**
   * Products of one value share its mask, so that they can still be merged. What comes from the
   * state only through earlier products was masked there, and is not masked twice.
   */
  Node state(Symbol value) {
    if (recurrence.stateDropout() == 0 || !value.node().exposesState) {
      return value.node();
    }
    return states.computeIfAbsent(
        value.node(),
        node -> {
          Trace trace = value.trace();
          Tensor masks =
              trace.pass.mask(dependencies.groupCount(), node.width, recurrence.stateDropout());
          return node.times(trace.lift(masks.gather(dependencies.groups)).node());
        });
  }
}
