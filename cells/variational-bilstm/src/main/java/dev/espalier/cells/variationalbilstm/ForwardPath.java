package dev.espalier.cells.variationalbilstm;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import dev.espalier.layers.LstmEquations;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What is left of the model outside training (figure 1, right), with each variable at its mean. */
final class ForwardPath implements Cell {
  /** Both variables start as unit noise, which at full strength would drown the input. */
  private static final double LATENT_SCALE = 0.05;

  private final int latent;
  private final Cell lstm;
  private final @Nullable Perceptron learnedPrior;
  private final Perceptron future;

  ForwardPath(Parameters parameters, Shape shape, VariationalOptions options) {
    latent = options.latent();
    lstm =
        lstm(
            parameters.child("forward"),
            shape.input() + latent + options.backward(),
            shape.hidden());
    learnedPrior =
        options.prior() == VariationalOptions.Prior.LEARNED
            ? new Perceptron(parameters.child("prior"), shape.hidden(), options.units(), latent)
            : null;
    future =
        new Perceptron(parameters.child("future"), latent, options.units(), options.backward());
  }

  static Cell lstm(Parameters parameters, int input, int hidden) {
    return new LstmEquations(
        parameters, new Shape(input, hidden), Gate::additive, 1, UnaryOperator.identity());
  }

  @Override
  public List<Integer> stateWidths() {
    return lstm.stateWidths();
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor z = prior(previous.get(0)).mean();
    return step(x, z, future(z).mean(), previous);
  }

  Step step(Tensor x, Tensor z, Tensor guessedBackward, State previous) {
    return lstm.step(concat(x, concat(z, guessedBackward).times(LATENT_SCALE)), previous);
  }

  /** Equation 4. */
  Gaussian prior(Tensor h) {
    if (learnedPrior != null) {
      return learnedPrior.apply(h);
    }
    Tensor zeros = h.scope().filled(1, latent, 0);
    return new Gaussian(zeros, zeros);
  }

  /** Equation 5: the backward state, as z predicts it. */
  Gaussian future(Tensor z) {
    return future.apply(z);
  }
}
