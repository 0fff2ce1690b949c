package dev.espalier.trees.crvnn;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.gelu;
import static dev.espalier.api.Tensors.oneMinus;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A convolution over the existing neighbours, and the modulated sigmoid: equations 10-13 and 16.
 */
final class ModulatedDecision implements Decision {
  /**
   * Keeps exp finite. A shift by the batch's largest score would let examples affect each other.
   */
  private static final double HIGHEST_SCORE = 40;

  private final int reach;
  private final Tensor composed;
  private final Tensor unchanged;
  private final Linear convolution;
  private final Linear score;

  ModulatedDecision(Parameters parameters, int width, int reach, int features) {
    this.reach = reach;
    composed = parameters.create("composed", 1, features, Initializer.glorot());
    unchanged = parameters.create("unchanged", 1, features, Initializer.glorot());
    convolution =
        Linear.of(parameters.child("convolution"), (2 * reach + 1) * width + features, width);
    score = Linear.of(parameters.child("score"), width, 1);
  }

  @Override
  public Tensor decide(Level level, Retriever left, Tensor leftOutput) {
    Scope scope = leftOutput.scope();
    Retriever right = new Retriever(level.existence(), level.packing(), 1);
    Tensor r = level.state().get(0);
    Deque<Tensor> window = new ArrayDeque<>(List.of(leftOutput, r, right.of(r)));
    for (int m = 2; m <= reach; m++) {
      window.addFirst(left.of(window.getFirst()));
      window.addLast(right.of(window.getLast()));
    }
    List<Tensor> inputs = new ArrayList<>(List.of(level.updated()));
    inputs.addAll(window);
    Tensor own = scope.fuse(inputs, in -> List.of(weight(in))).get(0).times(movable(level));
    return scope
        .fuse(
            List.of(own, left.of(own), right.of(own)),
            in -> List.of(in.get(0).dividedBy(in.get(0).plus(in.get(1)).plus(in.get(2)).plus(1))))
        .get(0);
  }

  /** exp(u), from the last α and the window. */
  private Tensor weight(List<Tensor> inputs) {
    List<Tensor> features = new ArrayList<>(inputs.subList(1, inputs.size()));
    Tensor alpha = inputs.get(0);
    features.add(alpha.times(composed).plus(oneMinus(alpha).times(unchanged)));
    Tensor u = score.apply(gelu(convolution.apply(concat(features))));
    return exp(u.negate().apply(Elementwise.MAX, -HIGHEST_SCORE).negate());
  }

  private static Tensor movable(Level level) {
    double[] mask = new double[level.packing().rows()];
    for (int i = 0; i < level.sequences().size(); i++) {
      level.movable(i).forEach(row -> mask[row] = 1);
    }
    return level.existence().scope().constant(mask.length, 1, mask);
  }
}
