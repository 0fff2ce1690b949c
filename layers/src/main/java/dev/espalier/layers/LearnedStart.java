package dev.espalier.layers;

import static dev.espalier.api.Tensors.oneMinus;

import dev.espalier.api.Cell;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A cell whose first part of the state starts as a learned vector. One more part, a single column,
 * is 0 before the first step and 1 after it. A new cell has no need of that: see {@link
 * Cell#firstState}.
 */
public class LearnedStart implements Cell {
  private final Cell cell;
  private final Tensor start;

  public LearnedStart(Cell cell, Parameters parameters, Initializer initializer) {
    this.cell = cell;
    start = parameters.create("start", 1, cell.stateWidths().get(0), initializer);
  }

  @Override
  public final List<Integer> stateWidths() {
    return Stream.concat(cell.stateWidths().stream(), Stream.of(1)).toList();
  }

  @Override
  public State firstState(Scope scope) {
    List<Tensor> parts = new ArrayList<>(cell.firstState(scope).parts());
    parts.add(scope.filled(1, 1, 0));
    return new State(parts);
  }

  @Override
  public final Step step(Tensor x, State previous) {
    List<Tensor> parts = new ArrayList<>(previous.parts());
    Tensor started = parts.remove(parts.size() - 1).detach();
    parts.set(0, parts.get(0).plus(oneMinus(started).times(start)));
    Step step = cell.step(x, new State(parts));
    List<Tensor> next = new ArrayList<>(step.state().parts());
    next.add(started.apply(Elementwise.MAX, 1));
    return new Step(step.output(), new State(next));
  }
}
