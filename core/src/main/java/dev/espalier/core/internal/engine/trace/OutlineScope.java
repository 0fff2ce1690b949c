package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.List;

/**
 * Traces a recurrence as a single step. That tells its equations apart, but does not compute it.
 */
final class OutlineScope extends FormulaScope {
  @Override
  public Step unroll(Schedule schedule, List<Tensor> inputs, State given, Recurrence step) {
    List<State> sources =
        schedule.links().stream()
            .map(
                links ->
                    given.map(
                        part -> stack(List.of(earlier(schedule, given, part), part)).gather(links)))
            .toList();
    return step.step(inputs, sources);
  }

  private Tensor earlier(Schedule schedule, State given, Tensor part) {
    String name = "state." + given.parts().indexOf(part);
    return new Formula(this, new Term.Input(name, schedule.rows(), part.columns()));
  }
}
