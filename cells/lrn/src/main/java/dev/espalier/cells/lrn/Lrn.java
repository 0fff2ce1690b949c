package dev.espalier.cells.lrn;

import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lightweight recurrent network: equations 1-4, or 11-13 with the output gate. */
final class Lrn implements Cell {
  record Options(
      @Option(value = "false", help = "Use an output gate in place of tanh (the paper's oLRN).")
          boolean outputGate) {}

  private final int width;
  private final Linear query;
  private final Linear key;
  private final Linear value;
  private final @Nullable Linear output;

  @Inject
  Lrn(Parameters parameters, Shape shape, Options options) {
    width = shape.hidden();
    query = Linear.of(parameters.child("query"), shape.input(), width);
    key = Linear.of(parameters.child("key"), shape.input(), width);
    value = Linear.of(parameters.child("value"), shape.input(), width);
    output =
        options.outputGate() ? Linear.of(parameters.child("output"), shape.input(), width) : null;
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor h = previous.get(0);
    Tensor i = sigmoid(key.apply(x).plus(h));
    Tensor f = sigmoid(query.apply(x).minus(h));
    Tensor c = i.times(value.apply(x)).plus(f.times(h));
    return Step.of(output == null ? tanh(c) : sigmoid(output.apply(x).minus(c)).times(c));
  }
}
