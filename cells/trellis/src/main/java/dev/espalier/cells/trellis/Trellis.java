package dev.espalier.cells.trellis;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;
import static java.util.Objects.requireNonNull;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.WeightNorm;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The trellis network with the gated activation of appendix A. A kernel's rows hold the earlier tap
 * and then the current one, and its columns the four blocks of equation 12.
 */
final class Trellis implements Encoder {
  private static final int BLOCKS = 4;

  private final TrellisOptions options;
  private final List<Integer> dilations;
  private final int hidden;
  private final int width;
  private final Supplier<Tensor> inputKernel;
  private final Supplier<Tensor> stateKernel;
  private final Tensor bias;

  @Inject
  Trellis(Parameters parameters, Shape shape, TrellisOptions options) {
    this.options = options;
    dilations = options.dilationByLevel();
    hidden = shape.hidden();
    width = options.width(shape);
    inputKernel = kernel(parameters.child("input"), 2 * shape.input());
    stateKernel = kernel(parameters.child("state"), 2 * hidden);
    bias = parameters.create("bias", 1, BLOCKS * hidden, Initializer.constant(0));
  }

  private Supplier<Tensor> kernel(Parameters parameters, int rows) {
    Initializer initializer = Initializer.uniform(Math.sqrt(3.0 / rows));
    if (options.weightNorm()) {
      return new WeightNorm(parameters, rows, BLOCKS * hidden, initializer)::matrix;
    }
    Tensor weight = parameters.create("weight", rows, BLOCKS * hidden, initializer);
    return () -> weight;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public boolean causal() {
    return true;
  }

  @Override
  public Encoding encode(Sequences input) {
    Tensor x = input.tokens();
    Scope scope = x.scope();
    History history = new History(options.history(), input);
    Map<Integer, Tensor> injected = new HashMap<>();
    for (int dilation : new TreeSet<>(dilations)) {
      injected.put(dilation, concat(history.delay(x, dilation), x).matmul(inputKernel.get()));
    }
    Tensor kernel = stateKernel.get().dropout(options.weightDropout());
    UnaryOperator<Tensor> dropout = dropout(scope, input.packing());
    List<Encoding.Auxiliary> auxiliary = new ArrayList<>();
    State z = State.zeros(scope, x.rows(), List.of(hidden, hidden));
    for (int level = 1; level <= dilations.size(); level++) {
      int dilation = dilations.get(level - 1);
      Tensor injection = requireNonNull(injected.get(dilation));
      z =
          level == 1 && !history.padsLevelZero()
              ? first(injection, z.get(1), dropout)
              : next(injection, history.delay(z, dilation), z.get(0), kernel, dropout);
      if (scope.training() && options.supervises(level)) {
        Encoding lower = encoding(z, input.packing(), State.of());
        auxiliary.add(new Encoding.Auxiliary(lower, options.auxiliaryWeight()));
      }
    }
    return encoding(z, input.packing(), history.carry(z)).withAuxiliary(auxiliary);
  }

  /** Level 0 is zero, so its convolution is too. */
  private State first(Tensor injection, Tensor zeros, UnaryOperator<Tensor> dropout) {
    return new State(
        injection.scope().fuse(List.of(injection), in -> activate(in.get(0), zeros, dropout)));
  }

  /** Equation 3. */
  private State next(
      Tensor injection, State earlier, Tensor h, Tensor kernel, UnaryOperator<Tensor> dropout) {
    return new State(
        h.scope()
            .fuse(
                List.of(earlier.get(0), h),
                taps ->
                    activate(
                        concat(taps).matmul(kernel).plus(injection), earlier.get(1), dropout)));
  }

  /** Equation 12. */
  private List<Tensor> activate(
      Tensor convolved, Tensor earlierCell, UnaryOperator<Tensor> dropout) {
    List<Tensor> z = convolved.plus(bias).split(BLOCKS);
    Tensor c = sigmoid(z.get(0)).times(earlierCell).plus(sigmoid(z.get(1)).times(tanh(z.get(2))));
    return List.of(dropout.apply(sigmoid(z.get(3)).times(tanh(c))), c);
  }

  /** Appendix B.1: a sequence keeps one mask across time and depth. */
  private UnaryOperator<Tensor> dropout(Scope scope, Packing packing) {
    if (!scope.training() || options.hiddenDropout() == 0) {
      return UnaryOperator.identity();
    }
    Tensor masks = scope.filled(packing.sequences(), hidden, 1).dropout(options.hiddenDropout());
    Tensor byRow = masks.gather(packing.owners());
    return h -> h.times(byRow);
  }

  private Encoding encoding(State z, Packing packing, State carry) {
    Tensor tokens = z.get(0).columns(hidden - width, hidden);
    return new Encoding(tokens, tokens.gather(packing.lastRows()), carry);
  }
}
