package dev.espalier.cells.mlstm;

import dev.espalier.api.Cell;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import dev.espalier.layers.LstmEquations;
import dev.espalier.layers.WeightNorm;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The multiplicative LSTM, equations 17-21: an LSTM whose gates read m in place of h. */
final class Mlstm implements Cell {
  record Options(
      @Option(value = "true", help = "Learn the length and direction of recurrent weights apart.")
          boolean weightNorm,
      @Option(
              value = "0.7",
              min = 0,
              help = "The factor on the orthogonal initial recurrent weights.")
          double orthogonalScale,
      @Option(value = "3", help = "The initial bias of the forget gate.") double forgetBias) {}

  private final Gate intermediate;
  private final Cell lstm;

  @Inject
  Mlstm(Parameters parameters, Shape shape, Options options) {
    intermediate = gate(parameters.child("intermediate"), shape, options, Tensor::times);
    lstm =
        new LstmEquations(
            parameters,
            shape,
            (own, sizes, bias) -> gate(own, sizes, options, Gate.sum(own, sizes, bias)),
            options.forgetBias(),
            UnaryOperator.identity());
  }

  @Override
  public List<Integer> stateWidths() {
    return lstm.stateWidths();
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor m = intermediate.apply(x, previous.get(0));
    return lstm.step(x, State.of(m, previous.get(1)));
  }

  private static Gate gate(
      Parameters parameters, Shape shape, Options options, BinaryOperator<Tensor> combination) {
    Tensor w = parameters.create("input", shape.input(), shape.hidden(), Initializer.glorot());
    return Gate.of(x -> x.matmul(w), recurrent(parameters, shape.hidden(), options), combination);
  }

  private static UnaryOperator<Tensor> recurrent(
      Parameters parameters, int width, Options options) {
    Initializer orthogonal = Initializer.orthogonal().times(options.orthogonalScale());
    if (options.weightNorm()) {
      WeightNorm u = new WeightNorm(parameters.child("recurrent"), width, width, orthogonal);
      return h -> h.matmul(u.matrix());
    }
    Tensor u = parameters.create("recurrent", width, width, orthogonal);
    return h -> h.matmul(u);
  }
}
