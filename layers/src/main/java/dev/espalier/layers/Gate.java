package dev.espalier.layers;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * How a gate combines the input and the state, before its non-linearity. Replacing it turns {@link
 * LstmEquations} and its siblings into a new family of cells.
 *
 * <p>x is [rows, input]. Every other tensor is [rows, hidden].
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

  /** What of a value gets through when the gate is this far open: their product, as a rule. */
  default Tensor admit(Tensor opening, Tensor value) {
    return opening.times(value);
  }

  /** Makes each gate of a cell. */
  @FunctionalInterface
  interface Factory {
    Gate create(Parameters parameters, Shape shape, double initialBias);
  }

  /** W·x + U·h + b. */
  static Gate additive(Parameters parameters, Shape shape, double initialBias) {
    return linear(parameters, shape, sum(parameters, shape, initialBias));
  }

  /** The classic way to join the terms: their sum, and a bias. */
  static BinaryOperator<Tensor> sum(Parameters parameters, Shape shape, double initialBias) {
    Tensor bias = parameters.create("bias", 1, shape.hidden(), Initializer.constant(initialBias));
    return (input, recurrent) -> input.plus(recurrent).plus(bias);
  }

  /** W·x and U·h, joined by the given function. */
  static Gate linear(Parameters parameters, Shape shape, BinaryOperator<Tensor> combination) {
    int hidden = shape.hidden();
    Tensor w = parameters.create("input", shape.input(), hidden, Initializer.glorot());
    Tensor u =
        parameters.create("recurrent", hidden, hidden, Initializer.uniform(1 / Math.sqrt(hidden)));
    return of(x -> x.matmul(w), h -> h.matmul(u), combination);
  }

  /** A gate from its three parts. */
  static Gate of(
      UnaryOperator<Tensor> inputTerm,
      UnaryOperator<Tensor> recurrentTerm,
      BinaryOperator<Tensor> combination) {
    return new Gate() {
      @Override
      public Tensor input(Tensor x) {
        return inputTerm.apply(x);
      }

      @Override
      public Tensor recurrent(Tensor h) {
        return recurrentTerm.apply(h);
      }

      @Override
      public Tensor combine(Tensor input, Tensor recurrent) {
        return combination.apply(input, recurrent);
      }
    };
  }
}
