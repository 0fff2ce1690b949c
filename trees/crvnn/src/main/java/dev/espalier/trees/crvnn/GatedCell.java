package dev.espalier.trees.crvnn;

import static dev.espalier.api.Tensors.gelu;
import static dev.espalier.api.Tensors.sigmoid;

import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.LayerNorm;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;

/** The leaf transform and the gated recursive cell: equations 9, 14 and 15. */
final class GatedCell implements Composer {
  record Options(
      @Option(value = "4", min = 1, max = 64, help = "Width of the inner layer, in hidden widths.")
          int expansion,
      @Option(value = "0.1", min = 0, max = 0.99, help = "Dropout on the inner layer.")
          double cellDropout) {}

  private final int width;
  private final double dropout;
  private final Linear word;
  private final Linear inner;
  private final Linear outer;
  private final LayerNorm norm;

  @Inject
  GatedCell(Parameters parameters, Shape shape, Options options) {
    width = shape.hidden();
    dropout = options.cellDropout();
    int innerWidth = options.expansion() * width;
    word = Linear.of(parameters.child("word"), shape.input(), width);
    inner = Linear.of(parameters.child("inner"), 2 * width + shape.context(), innerWidth);
    outer = Linear.of(parameters.child("outer"), innerWidth, 4 * width);
    norm = new LayerNorm(parameters.child("norm"), width);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public State leaf(Tensor x) {
    return State.of(norm.apply(word.apply(x)));
  }

  @Override
  public State compose(Children children) {
    List<Tensor> blocks =
        outer.apply(gelu(inner.apply(children.joined())).dropout(dropout)).split(4);
    Tensor left = sigmoid(blocks.get(0)).times(children.left().get(0));
    Tensor right = sigmoid(blocks.get(1)).times(children.right().get(0));
    Tensor fresh = sigmoid(blocks.get(2)).times(blocks.get(3));
    return State.of(norm.apply(left.plus(right).plus(fresh)));
  }
}
