package dev.espalier.layers;

import dev.espalier.api.Cell;
import dev.espalier.api.Encoding;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import java.util.List;

/** Runs a cell along packed sequences, in one direction. */
public record RecurrentLayer(
    Cell cell, boolean backwards, double weightDropout, double stateDropout) implements Recurrence {
  public RecurrentLayer(Cell cell, boolean backwards) {
    this(cell, backwards, 0, 0);
  }

  /** The summary and the carry are the output and the state where each sequence's run ends. */
  public Encoding run(Sequences input) {
    Packing packing = input.packing();
    Step all = cell.stateWidths().isEmpty() ? eachAlone(input.tokens()) : inOrder(input);
    Links exits = Links.single(backwards ? packing.firstRows() : packing.lastRows());
    return new Encoding(
        all.output(), all.output().gather(exits), all.state().map(part -> part.gather(exits)));
  }

  private Step inOrder(Sequences input) {
    Packing packing = input.packing();
    Scope scope = input.tokens().scope();
    int[] previous = packing.shifted(backwards ? 1 : -1);
    int[] entries = backwards ? packing.lastRows() : packing.firstRows();
    for (int sequence = 0; sequence < entries.length; sequence++) {
      previous[entries[sequence]] = packing.rows() + (input.carried().isPresent() ? sequence : 0);
    }
    State given = input.carried().orElseGet(() -> firstState(scope));
    return scope.unroll(Schedule.of(Links.single(previous)), List.of(input.tokens()), given, this);
  }

  private State firstState(Scope scope) {
    State first = cell.firstState(scope);
    List<Integer> widths = cell.stateWidths();
    boolean fits = first.size() == widths.size();
    for (int part = 0; fits && part < first.size(); part++) {
      fits = first.get(part).rows() == 1 && first.get(part).columns() == widths.get(part);
    }
    if (!fits) {
      throw new IllegalStateException(
          "a first state needs one row of each of the widths " + widths + ", not " + first.parts());
    }
    return first;
  }

  private Step eachAlone(Tensor tokens) {
    List<Tensor> outputs =
        tokens
            .scope()
            .fuse(List.of(tokens), x -> List.of(cell.step(x.get(0), State.of()).output()));
    return new Step(outputs.get(0), State.of());
  }

  @Override
  public Step step(List<Tensor> inputs, List<State> sources) {
    return cell.step(inputs.get(0), sources.get(0));
  }
}
