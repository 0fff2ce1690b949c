package dev.espalier.matrix;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.softmax;
import static dev.espalier.api.Tensors.stack;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.RecurrentLayer;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a step computes, hoisting, merging and fusing it changes no result and no gradient. */
@Tag("every-vector-path")
class RandomStepsTest {
  private static final Packing PACKING = Packing.of(3, 1, 2);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 16})
  void tracedStepsEqualDirectCalls(int width) {
    try (Harness<Weights> harness = Harness.simd(parameters -> Weights.of(parameters, width))) {
      Tensor tokens = harness.variable("tokens", PACKING.rows(), width);
      for (int seed = 0; seed < 60; seed++) {
        Cell cell = new RandomCell(harness.model(), seed);
        BiFunction<Weights, Scope, Tensor> traced =
            (weights, scope) -> {
              Encoding encoding =
                  new RecurrentLayer(cell, false).run(new Sequences(tokens, PACKING));
              return Harness.flatten(List.of(encoding.tokens(), concat(encoding.carry().parts())));
            };
        BiFunction<Weights, Scope, Tensor> direct = (weights, scope) -> direct(cell, tokens);
        Plain.assertClose(
            "step " + seed,
            harness.infer(traced.andThen(Tensor::values)),
            harness.infer(direct.andThen(Tensor::values)),
            1e-4);
        Checks.sameGradients(
            "in step " + seed, harness.gradients(traced), harness.gradients(direct));
      }
    }
  }

  private static Tensor direct(Cell cell, Tensor tokens) {
    List<Tensor> outputs = new ArrayList<>();
    List<Tensor> finals = new ArrayList<>();
    for (int sequence = 0; sequence < PACKING.sequences(); sequence++) {
      State state = State.zeros(tokens.scope(), 1, cell.stateWidths());
      for (int row = PACKING.start(sequence); row < PACKING.start(sequence + 1); row++) {
        Step step = cell.step(tokens.rows(row, row + 1), state);
        outputs.add(step.output());
        state = step.state();
      }
      finals.add(concat(state.parts()));
    }
    return Harness.flatten(List.of(stack(outputs), stack(finals)));
  }

  private record Weights(List<Tensor> squares, Tensor tall, Tensor bias) {
    static Weights of(Parameters parameters, int width) {
      Initializer initializer = Initializer.uniform(1 / Math.sqrt(width));
      return new Weights(
          Stream.of("u", "v", "w")
              .map(name -> parameters.create(name, width, width, initializer))
              .toList(),
          parameters.create("tall", 2 * width, width, initializer),
          parameters.create("bias", 1, width, initializer));
    }
  }

  /** Its values may be unused, used twice, or handed on unchanged. */
  private record RandomCell(Weights weights, int seed) implements Cell {
    @Override
    public List<Integer> stateWidths() {
      return List.of(weights.bias.columns(), weights.bias.columns());
    }

    @Override
    public Step step(Tensor x, State previous) {
      RandomGenerator random = new SplittableRandom(seed);
      List<Tensor> values = new ArrayList<>(List.of(x, previous.get(0), previous.get(1)));
      Supplier<Tensor> any =
          () -> values.get(Math.max(random.nextInt(values.size()), random.nextInt(values.size())));
      for (int i = random.nextInt(16); i > 0; i--) {
        values.add(operation(random, any.get(), any.get()));
      }
      return new Step(any.get(), State.of(any.get(), any.get()));
    }

    private Tensor operation(RandomGenerator random, Tensor a, Tensor b) {
      Tensor matrix = weights.squares.get(random.nextInt(weights.squares.size()));
      int width = a.columns();
      int from = random.nextInt(width + 1);
      return switch (random.nextInt(12)) {
        case 0, 1 -> a.matmul(matrix);
        case 2 -> a.matmulTransposed(matrix);
        case 3 -> a.matmul(matrix).plus(b.matmul(weights.squares.get(0))).plus(weights.bias);
        case 4 -> concat(a, b).matmul(weights.tall);
        case 5 -> a.matmulTransposed(weights.tall).columns(from, from + width);
        case 6 -> concat(a, b).columns(from, from + width);
        case 7 -> a.times(tanh(b));
        case 8 -> a.minus(b.detach().times(0.5));
        case 9 -> sigmoid(a.plus(weights.bias));
        case 10 -> a.times(sigmoid(b.rowSums()));
        default -> softmax(a).plus(tanh(weights.bias).matmul(matrix));
      };
    }
  }
}
