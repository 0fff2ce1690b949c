package dev.espalier.parsers.g2g.internal.network;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.WeightFiles;
import dev.espalier.pretrained.BertCheckpoint;
import dev.espalier.pretrained.TransformerLayer;
import java.util.Optional;

/**
 * Where a Transformer's sizes and first weights come from: the options and chance, or a checkpoint.
 *
 * @param pretrained declares the weights that a checkpoint has
 * @param added declares the other weights of the input vectors
 * @param deviation how large the elements of an input vector are
 * @param checkpoint without one, each word is one piece, known by the task's vector
 */
record Initialisation(
    TransformerLayer.Config config,
    int positions,
    Parameters pretrained,
    Parameters added,
    double deviation,
    Optional<BertCheckpoint> checkpoint) {
  private static final int POSITIONS = 256;
  private static final double EPSILON = 1e-5;
  private static final double DEVIATION = 0.1;

  /** That of BERT's own starting weights. */
  private static final double BERT_DEVIATION = 0.02;

  /** BERT's vectors are short, and what is added to them at the full rate would soon drown them. */
  private static final double ADDED_RATE = 0.2;

  static Initialisation of(Parameters parameters, WeightFiles files, int width, Options options) {
    return options.bert().isEmpty()
        ? random(parameters, width, options)
        : bert(parameters, files, options);
  }

  private static Initialisation bert(Parameters parameters, WeightFiles files, Options options) {
    BertCheckpoint bert =
        BertCheckpoint.open(parameters, files, options.bert()).truncated(options.depth());
    return new Initialisation(
        bert.config(),
        bert.positions(),
        parameters.atRate(options.bertRate()).startingFrom(bert.weights()),
        parameters.atRate(ADDED_RATE),
        BERT_DEVIATION,
        Optional.of(bert));
  }

  private static Initialisation random(Parameters parameters, int width, Options options) {
    if (width % options.heads() != 0) {
      throw new BadInputException(
          "g2g cannot share hidden="
              + width
              + " between heads="
              + options.heads()
              + "; make it a multiple of the heads");
    }
    TransformerLayer.Config config =
        new TransformerLayer.Config(
            width,
            options.heads(),
            options.feedForward(),
            TransformerLayer.Activation.RELU,
            EPSILON);
    return new Initialisation(
        config, POSITIONS, parameters, parameters, DEVIATION, Optional.empty());
  }

  Initializer vectors() {
    return Initializer.normal(deviation);
  }
}
