package dev.espalier.trees.tcm;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;

/** Lets the nodes of a tree, once a tree model has encoded them, tell each other what they know. */
final class Tcm implements Encoder {
  enum Form {
    CONVOLUTIONAL,
    RECURRENT
  }

  record Options(
      @Option(value = "recurrent", help = "How neighbours exchange their states.") Form form,
      @Option(value = "9", min = 1, max = 1000, help = "Recurrent steps or convolutional layers.")
          int steps,
      @Option(value = "true", help = "Attend over the recurrent steps, or take the last alone.")
          boolean attention,
      @Option(value = "tree-lstm", help = "The tree model below; name it in train.pretrain too.")
          String base,
      @Option(value = "false", help = "Go on training the tree model and the word vectors.")
          boolean fineTune) {}

  private final Encoder base;
  private final Communication communication;
  private final boolean fineTune;

  @Inject
  Tcm(Parameters parameters, Shape shape, Components components, Options options) {
    // Its weights keep the paths that they had when it was trained alone.
    base = components.create(Encoder.class, options.base(), "", shape);
    if (base.structure() != Structure.BINARY) {
      throw new BadInputException(
          options.base()
              + " does not encode given binary trees; set tcm.base to a model that does");
    }
    if (options.form() == Form.RECURRENT && options.attention() && options.steps() == 1) {
      throw new BadInputException(
          "after one step, tcm could attend only to the states before any communication;"
              + " raise tcm.steps, or set tcm.attention=false");
    }
    Parameters own = parameters.child("communication");
    communication =
        switch (options.form()) {
          case CONVOLUTIONAL -> new Convolution(own, base.width(), options.steps());
          case RECURRENT -> new Recurrent(own, base.width(), options.steps(), options.attention());
        };
    fineTune = options.fineTune();
  }

  @Override
  public int width() {
    return base.width();
  }

  @Override
  public boolean causal() {
    return false;
  }

  @Override
  public Structure structure() {
    return Structure.BINARY;
  }

  @Override
  public Encoding encode(Sequences input) {
    Tensor nodes = base.encode(input).nodes().orElseThrow();
    Forest forest = input.forest();
    return Encoding.ofNodes(communication.run(fineTune ? nodes : nodes.detach(), forest), forest);
  }
}
