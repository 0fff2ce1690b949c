package dev.espalier.text.internal.classify;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Option;
import dev.espalier.text.internal.images.ImageOptions;
import dev.espalier.toolkit.internal.documents.TextOptions;

/** The settings of {@code classify}. */
public record ClassifyOptions(
    @Option(value = "", help = "The name or number of the column of texts; inferred if empty.")
        String textColumn,
    @Option(value = "", help = "The name or number of the column of labels; inferred if empty.")
        String labelColumn,
    @Option(value = "false", help = "Cut each label at its first colon, so LOC:city is LOC.")
        boolean coarseLabels,
    TextOptions text,
    ImageOptions images) {
  /** Refuses an option for images if the training data is texts, and the reverse. */
  void refuseIdle(boolean texts) {
    if (texts
        && (images.pixelsPerStep() != 1
            || images.permutation() != 0
            || !images.labelFiles().isEmpty())) {
      throw new BadInputException(
          "pixels-per-step, permutation and label-files are for images, and the training data is texts; leave them out");
    }
    if (!texts && !(text.words().vectors().isEmpty() && text.maxTokens() == 0)) {
      throw new BadInputException(
          "vectors and max-tokens are for texts, and the training data is images; leave them out");
    }
  }
}
