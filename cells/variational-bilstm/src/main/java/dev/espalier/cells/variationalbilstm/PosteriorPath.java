package dev.espalier.cells.variationalbilstm;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.mix;

import dev.espalier.api.Cell;
import dev.espalier.api.Encoding;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.RecurrentLayer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The model in training (figure 1, left), with the terms that it adds to the task's loss. */
final class PosteriorPath implements Recurrence {
  private final VariationalOptions options;
  private final ForwardPath forward;
  private final RecurrentLayer backward;
  private final Perceptron posterior;
  private final @Nullable Perceptron past;

  PosteriorPath(
      Parameters parameters, Shape shape, VariationalOptions options, ForwardPath forward) {
    this.options = options;
    this.forward = forward;
    Cell lstm = ForwardPath.lstm(parameters.child("backward"), shape.input(), options.backward());
    backward = new RecurrentLayer(lstm, true);
    int both = shape.hidden() + options.backward();
    posterior =
        new Perceptron(parameters.child("posterior"), both, options.units(), options.latent());
    past =
        options.forwardCost() == 0
            ? null
            : new Perceptron(
                parameters.child("past"), options.latent(), options.units(), shape.hidden());
  }

  /** Returns the forward LSTM's states, and adds the mean cost of a token to the loss. */
  Encoding run(Sequences input) {
    Tensor x = input.tokens();
    Scope scope = x.scope();
    Packing packing = input.packing();
    Tensor b = backward.run(new Sequences(x, packing)).tokens();
    RandomGenerator random = scope.random();
    List<Tensor> inputs =
        List.of(
            x,
            b,
            draw(x, options.latent(), random::nextGaussian),
            draw(x, options.backward(), random::nextGaussian),
            draw(x, 1, () -> random.nextDouble() < options.skipGradient() ? 1 : 0));
    State given =
        input
            .carried()
            .orElseGet(() -> State.zeros(scope, packing.sequences(), forward.stateWidths()));
    int[] previous = packing.shifted(-1);
    for (int sequence = 0; sequence < packing.sequences(); sequence++) {
      previous[packing.start(sequence)] = packing.rows() + sequence;
    }
    Step all = scope.unroll(Schedule.of(Links.single(previous)), inputs, given, this);
    scope.addLoss(all.output().mean());
    State last = all.state().map(part -> part.gather(packing.lastRows()));
    return new Encoding(all.state().get(0), last.get(0), last);
  }

  /** The output is the step's cost. */
  @Override
  public Step step(List<Tensor> inputs, List<State> sources) {
    State previous = sources.get(0);
    Tensor skipped = inputs.get(4);
    Tensor h = skip(skipped, previous.get(0));
    Tensor b = skip(skipped, inputs.get(1));
    Gaussian q = posterior.apply(concat(h, b));
    Tensor z = q.sample(inputs.get(2));
    Gaussian future = forward.future(z);
    Tensor cost =
        q.divergenceFrom(forward.prior(h))
            .plus(future.negativeLogDensity(b).times(options.backwardCost()));
    if (past != null) {
      cost = cost.plus(past.apply(z).negativeLogDensity(h).times(options.forwardCost()));
    }
    return new Step(
        cost, forward.step(inputs.get(0), z, future.sample(inputs.get(3)), previous).state());
  }

  /** The same values, through which no gradient flows in the skipped rows. */
  private static Tensor skip(Tensor skipped, Tensor state) {
    return mix(skipped, state.detach(), state);
  }

  private static Tensor draw(Tensor tokens, int columns, DoubleSupplier source) {
    double[] values = new double[tokens.rows() * columns];
    Arrays.setAll(values, i -> source.getAsDouble());
    return tokens.scope().constant(tokens.rows(), columns, values);
  }
}
