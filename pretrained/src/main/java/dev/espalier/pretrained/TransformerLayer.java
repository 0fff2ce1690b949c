package dev.espalier.pretrained;

import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.gelu;
import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Attention;
import dev.espalier.layers.LayerNorm;
import dev.espalier.layers.Linear;
import java.util.List;

/**
 * Attention and a feed-forward network, each added to its input and then normalised (Vaswani et al.
 * 2017). Which rows attend to which, and how, is left to the caller.
 */
public final class TransformerLayer {
  /** The function between the two maps of the feed-forward network. */
  public enum Activation {
    /** max(0, x). */
    RELU,
    /** x·Φ(x), within 4e-6. */
    GELU,
    /** The tanh approximation of that, which is a hundred times further off. */
    GELU_TANH
  }

  /**
   * The sizes and functions that all the layers of a Transformer share.
   *
   * @param width of the input and the output, which the heads divide among them
   * @param feedForward the hidden units of the feed-forward network
   * @param epsilon what the norms add to the variance
   */
  public record Config(
      int width, int heads, int feedForward, Activation activation, double epsilon) {
    public Config {
      if (heads < 1 || width % heads != 0) {
        throw new IllegalArgumentException(heads + " heads cannot share a width of " + width);
      }
    }
  }

  /** Decides which rows attend to which, and how. */
  @FunctionalInterface
  public interface AttentionFunction {
    /**
     * Averages the values for each query. Each tensor has the heads side by side in its columns,
     * and the queries come divided by the root of a head's width.
     */
    Tensor apply(Tensor queries, Tensor keys, Tensor values);

    /** Dot-product attention on a dense block for each sequence, which is the faster way. */
    static AttentionFunction within(AttentionMask mask, int heads) {
      return (queries, keys, values) -> queries.attend(keys, values, mask, heads);
    }

    /** Dot-product attention, in which each query attends to the rows that its links read. */
    static AttentionFunction along(Links links, int heads) {
      return (queries, keys, values) ->
          Attention.mix(queries.dots(keys, links, heads), links, values);
    }
  }

  private final Config config;
  private final double dropout;
  private final Linear query;
  private final Linear key;
  private final Linear value;
  private final Linear merge;
  private final LayerNorm attentionNorm;
  private final Linear expand;
  private final Linear contract;
  private final LayerNorm outputNorm;

  /** In training, {@code dropout} applies to what each of the two halves adds to its input. */
  public TransformerLayer(Parameters parameters, Config config, double dropout) {
    this.config = config;
    this.dropout = dropout;
    int width = config.width();
    query = Linear.of(parameters.child("query"), width, width);
    key = Linear.of(parameters.child("key"), width, width);
    value = Linear.of(parameters.child("value"), width, width);
    merge = Linear.of(parameters.child("merge"), width, width);
    attentionNorm = new LayerNorm(parameters.child("attention-norm"), width, 0, config.epsilon());
    expand = Linear.of(parameters.child("expand"), width, config.feedForward());
    contract = Linear.of(parameters.child("contract"), config.feedForward(), width);
    outputNorm = new LayerNorm(parameters.child("output-norm"), width, 0, config.epsilon());
  }

  /**
   * Returns a row for each row of {@code x}. The keys and values come from {@code context}, which
   * in self-attention is x too.
   */
  public Tensor apply(Tensor x, Tensor context, AttentionFunction attention) {
    double scale = Math.sqrt((double) config.heads() / config.width());
    Tensor queries = fused(x, row -> query.apply(row).times(scale));
    Tensor mixed =
        attention.apply(queries, fused(context, key::apply), fused(context, value::apply));
    return x.scope().fuse(List.of(x, mixed), in -> List.of(rest(in.get(0), in.get(1)))).get(0);
  }

  private Tensor rest(Tensor x, Tensor mixed) {
    Tensor h = attentionNorm.apply(x.plus(merge.apply(mixed).dropout(dropout)));
    return outputNorm.apply(h.plus(contract.apply(activate(expand.apply(h))).dropout(dropout)));
  }

  private Tensor activate(Tensor x) {
    return switch (config.activation()) {
      case RELU -> relu(x);
      case GELU -> x.times(sigmoid(normalLogit(x)));
      case GELU_TANH -> gelu(x);
    };
  }

  /** log(Φ / (1 - Φ)), as the odd polynomial that makes the largest error of x·Φ(x) least. */
  private static Tensor normalLogit(Tensor x) {
    Tensor square = square(x);
    Tensor sum = square.times(2.22526424e-6);
    for (double coefficient : new double[] {-6.09344114e-5, -2.50952324e-4, 7.29398614e-2}) {
      sum = sum.plus(coefficient).times(square);
    }
    return sum.plus(1.59565515).times(x);
  }
}
