package dev.espalier.text.internal.pair;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.relu;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Compares the vectors of two texts: [p; h; p − h; p ⊙ h] through layers of ReLUs (Bowman et al.
 * 2016, equation 6).
 */
final class Comparer implements UnaryOperator<Tensor> {
  private final List<Linear> layers = new ArrayList<>();
  private final int width;

  Comparer(Parameters parameters, int input, PairOptions options) {
    int last = 4 * input;
    for (int i = 0; i < options.comparerLayers(); i++) {
      layers.add(Linear.of(parameters.child(String.valueOf(i)), last, options.comparerWidth()));
      last = options.comparerWidth();
    }
    width = last;
  }

  int width() {
    return width;
  }

  /** [2·pairs, input], with each pair in two rows together → [pairs, {@link #width}]. */
  @Override
  public Tensor apply(Tensor texts) {
    return fused(texts.reshape(texts.rows() / 2, 2 * texts.columns()), this::compare);
  }

  private Tensor compare(Tensor pair) {
    Tensor p = pair.split(2).get(0);
    Tensor h = pair.split(2).get(1);
    Tensor x = concat(p, h, p.minus(h), p.times(h));
    for (Linear layer : layers) {
      x = relu(layer.apply(x));
    }
    return x;
  }
}
