package dev.espalier.testkit;

import static dev.espalier.api.Tensors.square;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Past;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Components that must pass every check. */
class SoundComponentsTest {
  @Nested
  class NoisyCell extends CellSuite {
    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return Toys.cell(parameters, shape, h -> h.dropout(0.3));
    }
  }

  @Nested
  class CellWithNoState extends CellSuite {
    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      Linear linear = Linear.of(parameters, shape.input(), shape.hidden());
      return new Cell() {
        @Override
        public List<Integer> stateWidths() {
          return List.of();
        }

        @Override
        public Step step(Tensor x, State previous) {
          return new Step(tanh(linear.apply(x)), State.of());
        }
      };
    }
  }

  @Nested
  class CellWithAFirstState extends CellSuite {
    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      Linear linear =
          Linear.unbiased(parameters, shape.input(), shape.hidden(), Initializer.glorot());
      Tensor first = parameters.create("first", 1, shape.hidden(), Initializer.uniform(1));
      return new Cell() {
        @Override
        public List<Integer> stateWidths() {
          return List.of(shape.hidden(), 1);
        }

        @Override
        public State firstState(Scope scope) {
          return State.of(first, scope.filled(1, 1, 2));
        }

        @Override
        public Step step(Tensor x, State previous) {
          Tensor h = previous.get(0).plus(linear.apply(x).dividedBy(previous.get(1)));
          return Step.of(h, previous.get(1).plus(1));
        }
      };
    }

    @Test
    void itStartsThere() {
      assertComputes(
          (weights, inputs) -> {
            double[][] outputs = new double[inputs.length][];
            double[] h = weights.vector("first");
            for (int time = 0; time < inputs.length; time++) {
              h =
                  Plain.add(
                      h,
                      Plain.scale(
                          1.0 / (2 + time), Plain.matmul(inputs[time], weights.matrix("weight"))));
              outputs[time] = h;
            }
            return outputs;
          });
    }
  }

  /** Gives each token the sum of the sums up to it, through two layers that keep every row. */
  @Nested
  class EncoderWhoseCarryGrows extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      Linear linear = Linear.of(parameters, shape.input(), shape.hidden());
      return new Toys.Custom(
          shape.hidden(),
          true,
          Encoder.Structure.NONE,
          input -> {
            Past past = new Past(input);
            Links earlier = earlier(past, input.packing().owners());
            Tensor lower = tanh(linear.apply(past.extend(input.tokens()).gather(earlier)));
            Tensor upper = past.extend(lower).gather(earlier);
            return new Encoding(upper, upper.gather(input.packing().lastRows()), past.carry());
          });
    }

    private static Links earlier(Past past, int[] owners) {
      int[] positions = past.positions();
      IntStream.Builder targets = IntStream.builder();
      IntStream.Builder sources = IntStream.builder();
      for (int row = 0; row < owners.length; row++) {
        for (int place = 0; place <= positions[row]; place++) {
          targets.add(row);
          sources.add(past.packing().start(owners[row]) + place);
        }
      }
      return Links.pairs(targets.build().toArray(), sources.build().toArray(), owners.length);
    }
  }

  @Nested
  class TanhComposer extends ComposerSuite {
    @Override
    protected Composer composer(Parameters parameters, Shape shape) {
      return Toys.composer(parameters, shape, Children::joined);
    }
  }

  @Nested
  class TreeEncoderThatAddsALoss extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      Linear linear = Linear.of(parameters, shape.input(), shape.hidden());
      return new Toys.Custom(
          shape.hidden(),
          false,
          Encoder.Structure.ANY,
          input -> {
            Tensor words = tanh(linear.apply(input.tokens()));
            words.scope().addLoss(square(words).mean());
            Forest forest = input.forest();
            Tensor own =
                words.gather(
                    IntStream.range(0, forest.rows())
                        .map(row -> row < words.rows() ? row : -1)
                        .toArray());
            return Encoding.ofNodes(own.plus(own.gather(forest.children())), forest);
          });
    }
  }
}
