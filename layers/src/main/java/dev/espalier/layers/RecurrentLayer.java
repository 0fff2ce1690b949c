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
    Scope scope = input.tokens().scope();
    int[] previous = packing.shifted(backwards ? 1 : -1);
    if (input.carried().isPresent()) {
      int[] entries = backwards ? packing.lastRows() : packing.firstRows();
      for (int sequence = 0; sequence < entries.length; sequence++) {
        previous[entries[sequence]] = packing.rows() + sequence;
      }
    }
    State given = input.carried().orElseGet(() -> State.zeros(scope, 0, cell.stateWidths()));
    Step all =
        scope.unroll(Schedule.of(Links.single(previous)), List.of(input.tokens()), given, this);
    Links exits = Links.single(backwards ? packing.firstRows() : packing.lastRows());
    return new Encoding(
        all.output(), all.output().gather(exits), all.state().map(part -> part.gather(exits)));
  }

  @Override
  public Step step(List<Tensor> inputs, List<State> sources) {
    return cell.step(inputs.get(0), sources.get(0));
  }
}
