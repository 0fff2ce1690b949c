package dev.espalier.cells.lowrank;

import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.mix;
import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.sigmoid;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The feed-forward highway network of equations 3-5, run on the window that ends at each token. */
final class LowRankHighway implements Encoder {
  record Options(
      Factoring factoring,
      @Option(value = "2", min = 1, max = 1000, help = "Number of highway layers.") int layers,
      @Option(
              value = "5",
              min = 1,
              max = 1000,
              help = "How many inputs it reads: the current one and those before it.")
          int context,
      @Option(value = "-1", help = "The initial bias of the transform gates.") double transformBias,
      @Option(
              value = "0",
              min = 0,
              max = 0.99,
              help = "Dropout on what each layer's matrices read.")
          double layerDropout) {}

  private final int width;
  private final int context;
  private final UnaryOperator<Tensor> entry;
  private final List<UnaryOperator<Tensor>> layers = new ArrayList<>();

  @Inject
  LowRankHighway(Parameters parameters, Shape shape, Options options) {
    width = shape.hidden();
    context = options.context();
    Tensor w = options.factoring().matrix(parameters, "input", context * shape.input(), width);
    entry = biased(parameters, x -> x.matmul(w), 0);
    for (int depth = 0; depth < options.layers(); depth++) {
      layers.add(layer(parameters.child(String.valueOf(depth)), options));
    }
  }

  private UnaryOperator<Tensor> layer(Parameters parameters, Options options) {
    LowRankMaps maps = new LowRankMaps(parameters, width, options.factoring());
    UnaryOperator<Tensor> proposal = affine(parameters.child("proposal"), maps, 0);
    UnaryOperator<Tensor> transform =
        affine(parameters.child("transform"), maps, options.transformBias());
    return x -> {
      Tensor read = x.dropout(options.layerDropout());
      return mix(sigmoid(transform.apply(read)), relu(proposal.apply(read)), x);
    };
  }

  private UnaryOperator<Tensor> affine(
      Parameters parameters, LowRankMaps maps, double initialBias) {
    return biased(parameters, maps.square(parameters), initialBias);
  }

  private UnaryOperator<Tensor> biased(
      Parameters parameters, UnaryOperator<Tensor> map, double initialBias) {
    Tensor bias = parameters.create("bias", 1, width, Initializer.constant(initialBias));
    return x -> map.apply(x).plus(bias);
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
    Window window = Window.over(input, context);
    Tensor tokens = fused(window.inputs(), this::network);
    return new Encoding(tokens, tokens.gather(input.packing().lastRows()), window.carry());
  }

  private Tensor network(Tensor inputs) {
    Tensor x = relu(entry.apply(inputs));
    for (UnaryOperator<Tensor> layer : layers) {
      x = layer.apply(x);
    }
    return x;
  }
}
