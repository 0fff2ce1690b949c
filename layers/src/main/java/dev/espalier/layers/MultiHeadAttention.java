package dev.espalier.layers;

import static dev.espalier.api.Tensors.fused;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.Arrays;

/**
 * Scaled dot-product attention in several heads, with its four linear maps (Vaswani et al. 2017).
 */
public final class MultiHeadAttention {
  private final int heads;
  private final boolean rotary;
  private final double scale;
  private final Linear query;
  private final Linear key;
  private final Linear value;
  private final Linear merge;

  private MultiHeadAttention(Parameters parameters, int width, int heads, boolean rotary) {
    if (heads < 1 || width % (rotary ? 2 * heads : heads) != 0) {
      throw new BadInputException(
          heads
              + " heads cannot share a width of "
              + width
              + "; give a width that is a multiple of "
              + (rotary
                  ? "twice the heads, since rotary positions turn pairs of columns"
                  : "the heads"));
    }
    this.heads = heads;
    this.rotary = rotary;
    scale = Math.sqrt((double) heads / width);
    query = Linear.of(parameters.child("query"), width, width);
    key = Linear.of(parameters.child("key"), width, width);
    value = Linear.of(parameters.child("value"), width, width);
    merge = Linear.of(parameters.child("merge"), width, width);
  }

  /** Blind to order: add {@link Positions#sinusoidal}, or learned positions, to its input. */
  public static MultiHeadAttention of(Parameters parameters, int width, int heads) {
    return new MultiHeadAttention(parameters, width, heads, false);
  }

  /** With {@link Positions#rotary} on its queries and keys. */
  public static MultiHeadAttention rotary(Parameters parameters, int width, int heads) {
    return new MultiHeadAttention(parameters, width, heads, true);
  }

  /** [rows, width] → [rows, width]: each row attends to those that the mask lets it see. */
  public Tensor apply(Tensor x, AttentionMask mask) {
    return apply(x, x, mask);
  }

  /** The same, with the keys and values made from another tensor's rows. */
  public Tensor apply(Tensor x, Tensor context, AttentionMask mask) {
    Tensor keys = placed(fused(context, key::apply), Positions.of(mask.keys()));
    return attend(x, keys, fused(context, value::apply), mask);
  }

  /** Attends causally over earlier pieces too, and leaves these keys and values in the past. */
  public Tensor apply(Tensor x, Past past) {
    Tensor keys = past.extend(placed(fused(x, key::apply), past.positions()));
    return attend(x, keys, past.extend(fused(x, value::apply)), past.mask());
  }

  private Tensor attend(Tensor x, Tensor keys, Tensor values, AttentionMask mask) {
    Tensor queries = placed(fused(x, row -> query.apply(row).times(scale)), queryPositions(mask));
    return fused(queries.attend(keys, values, mask, heads), merge::apply);
  }

  private Tensor placed(Tensor x, int[] positions) {
    return rotary ? Positions.rotary(x, positions, heads) : x;
  }

  /** Under a causal mask, a query stands where the last key that it sees does. */
  private static int[] queryPositions(AttentionMask mask) {
    int[] positions = Positions.of(mask.queries());
    if (mask.causal()) {
      int[] owners = mask.queries().owners();
      Arrays.setAll(positions, row -> mask.visible(owners[row], positions[row]) - 1);
    }
    return positions;
  }
}
