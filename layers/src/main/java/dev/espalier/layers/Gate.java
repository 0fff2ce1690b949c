package dev.espalier.layers;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import java.util.function.BinaryOperator;

/**
 * How a gate combines the input and the state, before its non-linearity. Replacing it turns {@link
 * LstmEquations} and its siblings into a new family of cells.
 */
public interface Gate {
  /** The input's term: W·x in the classic cells. */
  Tensor input(Tensor x);

  /** The state's term: U·h in the classic cells. */
  Tensor recurrent(Tensor h);

  /** Joins the two terms: their sum and a bias in the classic cells. */
  Tensor combine(Tensor input, Tensor recurrent);

  default Tensor apply(Tensor x, Tensor h) {
    return combine(input(x), recurrent(h));
  }

  /** Makes each gate of a cell. */
  @FunctionalInterface
  interface Factory {
    Gate create(Parameters parameters, Shape shape, double initialBias);
  }

  /** W·x + U·h + b. */
  static Gate additive(Parameters parameters, Shape shape, double initialBias) {
    Tensor bias = parameters.create("bias", 1, shape.hidden(), Initializer.constant(initialBias));
    return linear(parameters, shape, (input, recurrent) -> input.plus(recurrent).plus(bias));
  }

  /** W·x and U·h, joined by the given function. */
  static Gate linear(Parameters parameters, Shape shape, BinaryOperator<Tensor> combination) {
    int hidden = shape.hidden();
    Tensor w = parameters.create("input", shape.input(), hidden, Initializer.glorot());
    Tensor u =
        parameters.create("recurrent", hidden, hidden, Initializer.uniform(1 / Math.sqrt(hidden)));
    return new Gate() {
      @Override
      public Tensor input(Tensor x) {
        return x.matmul(w);
      }

      @Override
      public Tensor recurrent(Tensor h) {
        return h.matmul(u);
      }

      @Override
      public Tensor combine(Tensor input, Tensor recurrent) {
        return combination.apply(input, recurrent);
      }
    };
  }
}
