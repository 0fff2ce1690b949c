package dev.espalier.core.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Cell;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.layers.Gate;
import dev.espalier.layers.LstmEquations;
import dev.espalier.layers.RecurrentLayer;
import dev.espalier.simd.SimdRuntime;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every way to sweep gives what one thread does level by level, with every row in memory of its
 * own.
 */
class SweepsTest {
  /** The last is carried with no product. */
  enum Equations {
    LSTM,
    GRU,
    AVERAGE
  }

  @ParameterizedTest
  @CsvSource({
    "LSTM, 192, 1, false",
    "LSTM, 192, 3, true",
    "GRU, 192, 2, false",
    "LSTM, 24, 40, false",
    "GRU, 40, 40, true",
    "AVERAGE, 130, 9, false",
    "AVERAGE, 130, 9, true"
  })
  void inInferenceAndInTraining(Equations equations, int width, int sequences, boolean backwards) {
    Packing packing = Packing.of(IntStream.range(0, sequences).map(i -> 5 - i % 4).toArray());
    double[] expected = run(new RecordingRuntime(), equations, width, packing, backwards);

    assertThat(run(new SimdRuntime(new Threads(3)), equations, width, packing, backwards))
        .containsExactly(expected, within(1e-4));
  }

  private static double[] run(
      TensorRuntime runtime, Equations equations, int width, Packing packing, boolean backwards) {
    try (runtime;
        Engine engine = new Engine(runtime, 1)) {
      Tensor x = engine.parameters().create("x", packing.rows(), width, Initializer.uniform(1));
      RecurrentLayer layer =
          new RecurrentLayer(
              cell(equations, engine.parameters(), new Shape(width, width)), backwards);
      DoubleStream.Builder all = DoubleStream.builder();
      try (Pass unused = engine.inference()) {
        Arrays.stream(layer.run(new Sequences(x, packing)).tokens().values()).forEach(all);
      }
      try (Pass pass = engine.training(1)) {
        Encoding encoding = layer.run(new Sequences(x, packing));
        Gradients gradients =
            pass.backward(Tensors.square(encoding.tokens()).sum().plus(encoding.summary().sum()));
        engine.declared().forEach(each -> Arrays.stream(gradients.of(each)).forEach(all));
      }
      return all.build().toArray();
    }
  }

  private static Cell cell(Equations equations, Parameters parameters, Shape shape) {
    if (equations == Equations.LSTM) {
      return new LstmEquations(parameters, shape, Gate::additive, 1, UnaryOperator.identity());
    }
    Gate gate = Gate.additive(parameters.child("gate"), shape, 0);
    Gate reset = Gate.additive(parameters.child("reset"), shape, 0);
    Gate update = Gate.additive(parameters.child("update"), shape, 0);
    return new Cell() {
      @Override
      public List<Integer> stateWidths() {
        return List.of(shape.hidden());
      }

      @Override
      public Step step(Tensor x, State previous) {
        Tensor h = previous.get(0);
        if (equations == Equations.AVERAGE) {
          return Step.of(Tensors.mix(Tensors.sigmoid(gate.input(x).plus(h)), h, x));
        }
        Tensor candidate = Tensors.tanh(gate.apply(x, Tensors.sigmoid(reset.apply(x, h)).times(h)));
        return Step.of(Tensors.mix(Tensors.sigmoid(update.apply(x, h)), h, candidate));
      }
    };
  }
}
