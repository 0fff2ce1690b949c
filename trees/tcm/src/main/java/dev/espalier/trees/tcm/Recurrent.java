package dev.espalier.trees.tcm;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.softmax;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Forest;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The recurrent model (section 4.2), with its time-wise attention. */
final class Recurrent implements Communication {
  private final int width;
  private final int steps;
  private final boolean attention;

  /** Each maps the self, up and down channels to the gates i, f and o and the candidate. */
  private final Linear inputs;

  private final Linear states;

  Recurrent(Parameters parameters, int width, int steps, boolean attention) {
    this.width = width;
    this.steps = steps;
    this.attention = attention;
    inputs = Linear.of(parameters.child("input"), 3 * width, 4 * width);
    states =
        Linear.unbiased(parameters.child("recurrent"), 3 * width, 4 * width, Initializer.glorot());
  }

  @Override
  public Tensor run(Tensor nodes, Forest forest) {
    Scope scope = nodes.scope();
    Links children = forest.children();
    Links parents = Links.single(forest.parents());
    UnaryOperator<Tensor> channels = h -> concat(h, h.gather(children), h.gather(parents));
    Tensor x = inputs.apply(channels.apply(nodes));
    Tensor c = scope.filled(nodes.rows(), width, 0);
    List<Tensor> history = new ArrayList<>(List.of(nodes));
    for (int t = 0; t < steps; t++) {
      List<Tensor> next =
          scope.fuse(
              List.of(x, channels.apply(history.get(t)), c),
              in -> step(in.get(0), in.get(1), in.get(2)));
      history.add(next.get(0));
      c = next.get(1);
    }
    return attention ? scope.fuse(history, h -> List.of(attend(h))).get(0) : history.get(steps);
  }

  private List<Tensor> step(Tensor x, Tensor channels, Tensor previous) {
    List<Tensor> sums = x.plus(states.apply(channels)).split(4);
    Tensor i = sigmoid(sums.get(0));
    Tensor f = sigmoid(sums.get(1));
    Tensor o = sigmoid(sums.get(2));
    Tensor c = f.times(previous).plus(i.times(tanh(sums.get(3))));
    return List.of(o.times(tanh(c)), c);
  }

  /** The last state asks which of the earlier ones to take. */
  private Tensor attend(List<Tensor> h) {
    Tensor query = withPosition(h, steps);
    List<Tensor> scores =
        IntStream.range(0, steps).mapToObj(t -> query.times(withPosition(h, t)).rowSums()).toList();
    List<Tensor> weights = softmax(concat(scores)).split(steps);
    return IntStream.range(0, steps)
        .mapToObj(t -> weights.get(t).times(h.get(t)))
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  private Tensor withPosition(List<Tensor> h, int t) {
    double[] position = new double[width];
    for (int m = 0; m < width; m++) {
      double angle = t / Math.pow(10_000, (m - m % 2) / (double) width);
      position[m] = m % 2 == 0 ? Math.sin(angle) : Math.cos(angle);
    }
    return h.get(t).plus(h.get(t).scope().constant(1, width, position));
  }
}
