package dev.espalier.cells.transformer;

import static dev.espalier.api.Tensors.fused;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Option;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.LayerNorm;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Past;
import dev.espalier.layers.Pooling;
import dev.espalier.layers.Positions;
import dev.espalier.layers.RecurrentStack;
import dev.espalier.pretrained.TransformerLayer;
import dev.espalier.pretrained.TransformerLayer.Activation;
import dev.espalier.pretrained.TransformerLayer.AttentionFunction;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;

/**
 * BERT's layers over a task's own vectors. Like a stack of cells, it has {@code stack.layers}
 * layers, and is causal unless {@code stack.bidirectional}. Its summary is the vector of the last
 * token if causal, and else the mean of all.
 */
final class Transformer implements Encoder {
  record Options(
      @Option(value = "0", min = 0, max = 1024, help = "Attention heads; 0 for up to 4, as fit.")
          int heads,
      @Option(
              value = "0",
              min = 0,
              max = 65536,
              help = "Feed-forward units; 0 for twice the width.")
          int feedForward,
      @Option(
              value = "0.1",
              min = 0,
              max = 0.99,
              help = "Dropout on what each half of a layer adds.")
          double dropout) {}

  private static final double EPSILON = 1e-5;

  private final TransformerLayer.Config config;
  private final RecurrentStack.Options stack;
  private final Linear projection;
  private final LayerNorm norm;
  private final List<TransformerLayer> layers = new ArrayList<>();

  @Inject
  Transformer(Parameters parameters, Shape shape, RecurrentStack.Options stack, Options options) {
    this.stack = stack;
    config = config(shape.hidden(), options);
    projection = Linear.of(parameters.child("input"), shape.input(), config.width());
    norm = new LayerNorm(parameters.child("norm"), config.width());
    for (int depth = 0; depth < stack.layers(); depth++) {
      layers.add(
          new TransformerLayer(parameters.child("layer." + depth), config, options.dropout()));
    }
  }

  private static TransformerLayer.Config config(int width, Options options) {
    int heads = options.heads() > 0 ? options.heads() : Math.min(4, Integer.lowestOneBit(width));
    if (width % heads != 0) {
      throw new BadInputException(
          "'transformer' cannot share a width of %d among %d heads; make hidden a multiple of heads"
              .formatted(width, heads));
    }
    int feedForward = options.feedForward() > 0 ? options.feedForward() : 2 * width;
    return new TransformerLayer.Config(width, heads, feedForward, Activation.GELU, EPSILON);
  }

  @Override
  public int width() {
    return config.width();
  }

  @Override
  public boolean causal() {
    return !stack.bidirectional();
  }

  @Override
  public Encoding encode(Sequences input) {
    Packing packing = input.packing();
    if (!causal()) {
      AttentionFunction attention =
          AttentionFunction.within(AttentionMask.full(packing), config.heads());
      Tensor x = run(input.tokens(), Positions.of(packing), attention);
      return new Encoding(x, Pooling.mean(x, packing.members()), State.of());
    }
    Past past = new Past(input);
    AttentionFunction attention =
        (queries, keys, values) ->
            queries.attend(past.extend(keys), past.extend(values), past.mask(), config.heads());
    Tensor x = run(input.tokens(), past.positions(), attention);
    return new Encoding(x, x.gather(packing.lastRows()), past.carry());
  }

  private Tensor run(Tensor tokens, int[] positions, AttentionFunction attention) {
    // As in the paper, the root of the width lets small vectors of words count beside the waves.
    Tensor x = fused(tokens, row -> projection.apply(row).times(Math.sqrt(width())));
    x = norm.apply(x.plus(Positions.sinusoidal(x.scope(), positions, width())));
    for (int depth = 0; depth < layers.size(); depth++) {
      x = depth == 0 ? x : x.dropout(stack.layerDropout());
      x = layers.get(depth).apply(x, x, attention);
    }
    return x;
  }
}
