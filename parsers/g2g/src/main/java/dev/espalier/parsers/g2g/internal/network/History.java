package dev.espalier.parsers.g2g.internal.network;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.parsers.g2g.internal.input.Moment;
import dev.espalier.parsers.g2g.internal.transitions.Action;
import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import dev.espalier.parsers.g2g.internal.transitions.Transition;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Equation 8: a cell reads the transitions, starting from a vector of zeros. */
final class History {
  private final Tensor actions;
  private final Tensor labels;
  private final Encoder encoder;

  History(Parameters parameters, Components components, int relations, Options options) {
    int width = options.historyWidth();
    Parameters own = parameters.child("history");
    actions = own.create("actions", Action.ALL.size(), width, Initializer.uniform(0.5));
    labels = own.create("labels", relations, width, Initializer.uniform(0.5));
    encoder =
        components.create(
            Encoder.class, options.historyCell(), "history.cell", new Shape(width, width));
    if (!encoder.causal() || encoder.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "the history of g2g must read the actions from first to last, which '"
              + options.historyCell()
              + "' does not; name a cell in history-cell, and leave stack.bidirectional off");
    }
  }

  int width() {
    return encoder.width();
  }

  /** Gives each moment a row. The carry has no parts when the stretches begin their sentences. */
  Encoding run(List<List<Moment>> stretches, State carry) {
    List<Optional<Transition>> previous =
        stretches.stream().flatMap(List::stream).map(m -> m.configuration().previous()).toList();
    Tensor inputs =
        actions
            .gather(ids(previous, transition -> transition.action().id()))
            .plus(labels.gather(ids(previous, Transition::relation)));
    Sequences sequences =
        new Sequences(inputs, Packing.of(stretches.stream().mapToInt(List::size).toArray()));
    return encoder.encode(carry.size() == 0 ? sequences : sequences.continuing(carry));
  }

  private static int[] ids(List<Optional<Transition>> previous, Function<Transition, Integer> id) {
    return previous.stream().mapToInt(each -> each.map(id).orElse(Configuration.NONE)).toArray();
  }
}
