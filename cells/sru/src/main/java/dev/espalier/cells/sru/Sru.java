package dev.espalier.cells.sru;

import static dev.espalier.api.Tensors.mix;
import static dev.espalier.api.Tensors.sigmoid;

import dev.espalier.api.Cell;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The simple recurrent unit: equations 1-4, with the initialisation and scaling of section 3.2. */
final class Sru implements Cell {
  record Options(
      @Option(value = "0", min = -20, max = 20, help = "The initial bias of the highway gate.")
          double highwayBias,
      @Option(
              value = "true",
              help = "Scale the highway so that the variance holds from layer to layer.")
          boolean rescale,
      @Option(
              value = "0",
              min = 0,
              help = "Project the input to this width before the three products; 0 for none.")
          int projection) {}

  private final int width;
  private final UnaryOperator<Tensor> projection;
  private final Linear candidate;
  private final BinaryOperator<Tensor> forget;
  private final BinaryOperator<Tensor> reset;
  private final BinaryOperator<Tensor> highway;

  @Inject
  Sru(Parameters parameters, Shape shape, Options options) {
    width = shape.hidden();
    boolean projected = options.projection() > 0;
    int input = projected ? options.projection() : shape.input();
    projection =
        projected
            ? Linear.unbiased(
                    parameters.child("projection"),
                    shape.input(),
                    input,
                    unitVariance(shape.input()))
                ::apply
            : UnaryOperator.identity();
    candidate = Linear.unbiased(parameters.child("candidate"), input, width, unitVariance(input));
    forget = gate(parameters.child("forget"), input, width, 0);
    reset = gate(parameters.child("reset"), input, width, options.highwayBias());

    double alpha = options.rescale() ? Math.sqrt(1 + 2 * Math.exp(options.highwayBias())) : 1;
    if (shape.input() == shape.directions() * width) {
      int from = shape.direction() * width;
      highway = (x, u) -> x.columns(from, from + width).times(alpha);
    } else {
      // The input has the wrong width to be passed on, so a fourth matrix maps it, α included.
      Linear skip =
          Linear.unbiased(parameters.child("skip"), input, width, unitVariance(input).times(alpha));
      highway = (x, u) -> skip.apply(u);
    }
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor u = projection.apply(x);
    Tensor f = forget.apply(u, previous.get(0));
    Tensor c = mix(f, previous.get(0), candidate.apply(u));
    Tensor r = reset.apply(u, previous.get(0));
    return new Step(mix(r, c, highway.apply(x, u)), State.of(c));
  }

  /** σ(W·x + v ⊙ c + b), where each of the two terms starts with half the variance. */
  private static BinaryOperator<Tensor> gate(
      Parameters parameters, int input, int width, double bias) {
    double half = Math.sqrt(0.5);
    Linear linear = Linear.of(parameters, input, width, unitVariance(input).times(half), bias);
    Tensor v = parameters.create("peephole", 1, width, unitVariance(1).times(half));
    return (x, c) -> sigmoid(linear.apply(x).plus(v.times(c)));
  }

  private static Initializer unitVariance(int inputs) {
    return Initializer.uniform(Math.sqrt(3.0 / inputs));
  }
}
