package dev.espalier.trees.tcm;

import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.sigmoid;

import dev.espalier.api.Forest;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The convolutional model (section 4.1), with ReLU for its f. */
final class Convolution implements Communication {
  private final List<Layer> layers = new ArrayList<>();

  Convolution(Parameters parameters, int width, int depth) {
    for (int k = 0; k < depth; k++) {
      layers.add(new Layer(parameters.child(Integer.toString(k)), width));
    }
  }

  @Override
  public Tensor run(Tensor nodes, Forest forest) {
    Links left = Links.single(forest.child(0));
    Links right = Links.single(forest.child(1));
    Links parent = Links.single(forest.parents());
    Tensor h = nodes;
    for (Layer layer : layers) {
      List<Tensor> sent = h.scope().fuse(List.of(h), in -> layer.messages(in.get(0)));
      h =
          relu(
              sent.get(0)
                  .plus(sent.get(1).gather(left))
                  .plus(sent.get(2).gather(right))
                  .plus(sent.get(3).gather(parent)));
    }
    return h;
  }

  private static final class Layer {
    private final Linear self;
    private final Linear up;
    private final Linear down;
    private final Linear selfGate;
    private final Linear leftGate;
    private final Linear rightGate;
    private final Linear downGate;

    Layer(Parameters parameters, int width) {
      Function<String, Linear> linear = name -> Linear.of(parameters.child(name), width, width);
      self = linear.apply("self");
      up = linear.apply("up");
      down = linear.apply("down");
      selfGate = linear.apply("self-gate");
      leftGate = linear.apply("left-gate");
      rightGate = linear.apply("right-gate");
      downGate = linear.apply("down-gate");
    }

    /** What a node sends to itself, upwards as a left or as a right child, and downwards. */
    List<Tensor> messages(Tensor h) {
      return List.of(
          self.apply(h).times(sigmoid(selfGate.apply(h))),
          up.apply(h).times(sigmoid(leftGate.apply(h))),
          up.apply(h).times(sigmoid(rightGate.apply(h))),
          down.apply(h).times(sigmoid(downGate.apply(h))));
    }
  }
}
