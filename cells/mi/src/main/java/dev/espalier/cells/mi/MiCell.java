package dev.espalier.cells.mi;

import dev.espalier.api.Cell;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.ElmanEquations;
import dev.espalier.layers.GruEquations;
import dev.espalier.layers.LstmEquations;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.UnaryOperator;

/** A classic cell whose every gate integrates multiplicatively. */
abstract class MiCell implements Cell {
  private final Cell cell;

  private MiCell(Parameters parameters, Integration integration, Cell equations) {
    cell = integration.started(equations, parameters);
  }

  @Override
  public final List<Integer> stateWidths() {
    return cell.stateWidths();
  }

  @Override
  public final Step step(Tensor x, State previous) {
    return cell.step(x, previous);
  }

  static final class Rnn extends MiCell {
    @Inject
    Rnn(Parameters parameters, Shape shape, Integration integration) {
      super(parameters, integration, new ElmanEquations(parameters, shape, integration::gate));
    }
  }

  static final class Gru extends MiCell {
    record Options(
        Integration integration,
        @Option(
                value = "before",
                help = "Whether the reset gate acts before or after the recurrent product.")
            GruEquations.Reset reset) {}

    @Inject
    Gru(Parameters parameters, Shape shape, Gru.Options options) {
      super(
          parameters,
          options.integration(),
          new GruEquations(parameters, shape, options.integration()::gate, options.reset()));
    }
  }

  static final class Lstm extends MiCell {
    record Options(
        Integration integration,
        @Option(value = "1", help = "The initial bias of the forget gate.") double forgetBias) {}

    @Inject
    Lstm(Parameters parameters, Shape shape, Lstm.Options options) {
      super(
          parameters,
          options.integration(),
          new LstmEquations(
              parameters,
              shape,
              options.integration()::gate,
              options.forgetBias(),
              UnaryOperator.identity()));
    }
  }
}
