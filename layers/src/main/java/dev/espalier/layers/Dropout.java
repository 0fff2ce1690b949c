package dev.espalier.layers;

import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;

/** Dropout with masks shared between rows. {@link Tensor#dropout} is the plain kind. */
public final class Dropout {
  private Dropout() {}

  /** Drops the same columns at every step of a sequence (Gal and Ghahramani 2016). */
  public static Tensor variational(Tensor tokens, Packing packing, double probability) {
    Scope scope = tokens.scope();
    if (!scope.training() || probability == 0) {
      return tokens;
    }
    Tensor masks = scope.filled(packing.sequences(), tokens.columns(), 1).dropout(probability);
    return tokens.times(masks.gather(packing.owners()));
  }
}
