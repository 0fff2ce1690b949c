package dev.espalier.testkit;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Cell;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Threads;
import dev.espalier.layers.RecurrentLayer;
import dev.espalier.layers.RecurrentStack;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.testkit.internal.runtimes.LoopProducts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Cell} must do. Extend it and implement {@link #cell}; for several variants,
 * extend it in several {@code @Nested} classes. The inherited checks run on one forward layer.
 */
public abstract class CellSuite extends EncoderSuite {
  protected abstract Cell cell(Parameters parameters, Shape shape);

  @Override
  protected final Encoder encoder(Parameters parameters, Shape shape) {
    return new RecurrentStack(
        RecurrentStack.Options.of(1, false), shape, (path, own) -> cell(parameters, own));
  }

  /**
   * The matrix products that stay in the forward loop and in the backward loop, each by the shape
   * of its merged weights: "6x24" and "24x6" for an LSTM. Asserting them finds lost speed without
   * timing.
   */
  protected final List<String> productsInLoops() {
    LoopProducts products = new LoopProducts();
    try (Harness<EncoderFixture> harness =
        Harness.on(
            products.watching(new SimdRuntime(new Threads(1))),
            1,
            parameters -> new EncoderFixture(parameters, shape(), encoder(parameters, shape())))) {
      harness.gradients((fixture, scope) -> fixture.results());
    }
    return products.loops();
  }

  @Test
  protected void theTracedStepEqualsTheStepCalledDirectly() {
    try (Harness<Cell> harness =
        Harness.simd(parameters -> cell(parameters, shape())).randomise(1)) {
      Tensor tokens = harness.variable(EncoderFixture.TOKENS, 4, shape().input());
      Equivalence.check(
          "of the traced step",
          harness,
          (cell, scope) -> {
            Encoding traced =
                new RecurrentLayer(cell, false)
                    .run(new Sequences(tokens, Packing.of(tokens.rows())));
            return joined(traced.tokens(), traced.carry());
          },
          (cell, scope) -> stepByStep(cell, tokens));
    }
  }

  @Test
  protected void itStacksInBothDirections() {
    try (Harness<EncoderFixture> harness = Harness.simd(this::stacked).randomise(1)) {
      for (int sequence : List.of(0, EncoderFixture.LONGEST)) {
        checkBatching(harness, sequence, EncoderFixture.ALL);
      }
    }
  }

  private EncoderFixture stacked(Parameters parameters) {
    Encoder stack =
        new RecurrentStack(
            RecurrentStack.Options.of(2, true),
            shape(),
            (path, own) -> cell(parameters.child(path), own));
    return new EncoderFixture(parameters, shape(), stack);
  }

  private static Tensor stepByStep(Cell cell, Tensor tokens) {
    State state = cell.firstState(tokens.scope());
    List<Tensor> outputs = new ArrayList<>();
    for (int time = 0; time < tokens.rows(); time++) {
      Step step = cell.step(tokens.rows(time, time + 1), state);
      outputs.add(step.output());
      state = step.state();
    }
    return joined(stack(outputs), state);
  }

  private static Tensor joined(Tensor outputs, State last) {
    return Harness.flatten(Stream.concat(Stream.of(outputs), last.parts().stream()).toList());
  }
}
