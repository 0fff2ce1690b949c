package dev.espalier.testkit;

import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import dev.espalier.layers.Linear;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Small components with a place to put a fault. */
final class Toys {
  private Toys() {}

  record Custom(
      int width, boolean causal, Encoder.Structure structure, Function<Sequences, Encoding> body)
      implements Encoder {
    @Override
    public Encoding encode(Sequences input) {
      return body.apply(input);
    }
  }

  /** An Elman cell whose new state passes through {@code twist}. */
  static Cell cell(Parameters parameters, Shape shape, UnaryOperator<Tensor> twist) {
    Gate gate = Gate.additive(parameters, shape, 0);
    return new Cell() {
      @Override
      public List<Integer> stateWidths() {
        return List.of(shape.hidden());
      }

      @Override
      public Step step(Tensor x, State previous) {
        return Step.of(twist.apply(tanh(gate.apply(x, previous.get(0)))));
      }
    };
  }

  static Composer composer(Parameters parameters, Shape shape, Function<Children, Tensor> join) {
    Linear word = Linear.of(parameters.child("word"), shape.input(), shape.hidden());
    Linear phrase =
        Linear.of(parameters.child("phrase"), 2 * shape.hidden() + shape.context(), shape.hidden());
    return new Composer() {
      @Override
      public List<Integer> stateWidths() {
        return List.of(shape.hidden());
      }

      @Override
      public State leaf(Tensor x) {
        return State.of(word.apply(x));
      }

      @Override
      public State compose(Children children) {
        return State.of(tanh(phrase.apply(join.apply(children))));
      }
    };
  }
}
