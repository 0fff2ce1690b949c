package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Recurrence;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.trace.Symbol;
import dev.espalier.core.internal.engine.trace.Trace;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** The dropout that a {@link Recurrence} asks for on the products that read its state. */
final class RecurrentDropout implements Trace.StateDropout {
  private final Pass pass;
  private final Recurrence recurrence;
  private final Dependencies dependencies;
  private final IdentityHashMap<Tensor, Tensor> weights = new IdentityHashMap<>();
  private final Map<Node, Node> states = new HashMap<>();

  RecurrentDropout(Pass pass, Recurrence recurrence, Dependencies dependencies) {
    this.pass = pass;
    this.recurrence = recurrence;
    this.dependencies = dependencies;
  }

  @Override
  public Tensor weight(Tensor matrix) {
    return weights.computeIfAbsent(matrix, key -> key.dropout(recurrence.weightDropout()));
  }

  /**
   * Products of one value share its mask, so that they can still be merged. What comes from the
   * state only through earlier products was masked there, and is not masked twice.
   */
  @Override
  public Node state(Symbol value) {
    if (recurrence.stateDropout() == 0 || !value.node().exposesState) {
      return value.node();
    }
    return states.computeIfAbsent(
        value.node(),
        node -> {
          Tensor masks =
              pass.mask(dependencies.groupCount(), node.width, recurrence.stateDropout());
          return node.times(value.trace().input(masks.gather(dependencies.groups)).node());
        });
  }
}
