package dev.espalier.trees.spinn;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.mix;

import dev.espalier.api.Cell;
import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The equations of one transition (sections 3.2 and 3.3).
 *
 * <p>Its state is the element that it leaves on top of the stack, followed by the tracker's state.
 * Its sources are the top of the stack, which the last transition wrote, and the element below.
 */
final class Transition implements Recurrence {
  private final Composer composer;
  private final @Nullable Cell tracker;
  private final int elementParts;

  Transition(Composer composer, @Nullable Cell tracker) {
    this.composer = composer;
    this.tracker = tracker;
    this.elementParts = composer.stateWidths().size();
  }

  List<Integer> stateWidths() {
    List<Integer> widths = new ArrayList<>(composer.stateWidths());
    widths.addAll(tracker == null ? List.of() : tracker.stateWidths());
    return widths;
  }

  /**
   * What the first transition finds on top of the stack: no element, and the tracker's first state.
   */
  State beforeFirst(Scope scope) {
    List<Tensor> parts = new ArrayList<>(State.zeros(scope, 1, composer.stateWidths()).parts());
    parts.addAll(tracker == null ? List.of() : tracker.firstState(scope).parts());
    return new State(parts);
  }

  /** Fills the buffer. */
  State words(Tensor tokens) {
    return new State(tokens.scope().fuse(List.of(tokens), x -> composer.leaf(x.get(0)).parts()));
  }

  /**
   * Makes a transition that is known beforehand. Its output is the tracker's, if there is one.
   *
   * @param inputs 1 to reduce or 0 to shift, then each part of the top of the buffer
   */
  @Override
  public Step step(List<Tensor> inputs, List<State> sources) {
    State buffer = new State(inputs.subList(1, inputs.size()));
    Optional<Step> tracked = track(buffer, sources);
    State state = finish(inputs.get(0), buffer, sources, tracked);
    return new Step(tracked.map(Step::output).orElse(state.get(0)), state);
  }

  /** The first half of a transition, from which the second can be chosen. */
  Optional<Step> track(State buffer, List<State> sources) {
    State top = sources.get(0);
    State last = new State(top.parts().subList(elementParts, top.size()));
    return Optional.ofNullable(tracker)
        .map(cell -> cell.step(concat(buffer.get(0), top.get(0), sources.get(1).get(0)), last));
  }

  State finish(Tensor reduce, State buffer, List<State> sources, Optional<Step> tracked) {
    State phrase =
        composer.compose(
            new Children(
                element(sources.get(1)), element(sources.get(0)), tracked.map(Step::output)));
    List<Tensor> state = new ArrayList<>();
    for (int part = 0; part < elementParts; part++) {
      state.add(mix(reduce, phrase.get(part), buffer.get(part)));
    }
    tracked.ifPresent(step -> state.addAll(step.state().parts()));
    return new State(state);
  }

  private State element(State state) {
    return new State(state.parts().subList(0, elementParts));
  }
}
