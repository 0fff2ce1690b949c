package dev.espalier.parsers.g2g;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import java.util.Optional;

/**
 * Where a Transformer's sizes and first weights come from: the options and chance, or a checkpoint.
 *
 * @param pretrained declares the weights that a checkpoint has
 * @param added declares the other weights of the input vectors
 * @param deviation how large the elements of an input vector are
 * @param tokenizer a checkpoint's; without one, each word is one piece, known by the task's vector
 */
record Start(
    TransformerLayer.Form form,
    int positions,
    Parameters pretrained,
    Parameters added,
    double deviation,
    Optional<Tokenizer> tokenizer) {
  private static final int POSITIONS = 256;
  private static final double EPSILON = 1e-5;
  private static final double DEVIATION = 0.1;

  /** A checkpoint's way to cut words, and the rows of its table of pieces. */
  record Tokenizer(WordPiece pieces, int size) {}

  static Start random(Parameters parameters, int width, Options options) {
    if (width % options.heads() != 0) {
      throw new BadInputException(
          "g2g cannot share hidden="
              + width
              + " between heads="
              + options.heads()
              + "; make it a multiple of the heads");
    }
    TransformerLayer.Form form =
        new TransformerLayer.Form(
            width,
            options.heads(),
            options.feedForward(),
            TransformerLayer.Activation.RELU,
            EPSILON);
    return new Start(form, POSITIONS, parameters, parameters, DEVIATION, Optional.empty());
  }

  Initializer vectors() {
    return Initializer.normal(deviation);
  }
}
