package dev.espalier.cells.bert;

import dev.espalier.api.Option;

/** The settings of {@code bert}. */
record BertOptions(
    @Option(value = "", help = "The checkpoint: config.json, model.safetensors and a vocabulary.")
        String folder,
    @Option(value = "false", help = "Keep the checkpoint's weights as they are.") boolean frozen,
    @Option(
            value = "0",
            min = 0,
            needs = "frozen=false",
            help = "Multiplies train.rate for the checkpoint's weights; 0 to suit its width.")
        double rateFactor,
    @Option(value = "0", min = 0, help = "Use only so many of the first layers; 0 for all.")
        int depth,
    @Option(
            value = "0.1",
            min = 0,
            max = 0.99,
            help = "Dropout in the layers, while they are tuned.")
        double dropout,
    @Option(value = "0", min = 0, help = "Most pieces in one window; 0 for the checkpoint's limit.")
        int window,
    @Option(
            value = "8192",
            min = 1,
            help =
                "Most pieces of a batch that a step takes gradients through, which bounds memory.")
        int budget) {

  /** Gives 1e-4 at a width of 384 and 5e-5 at 768, since wider checkpoints bear smaller steps. */
  private static final double FACTOR_TIMES_WIDTH = 12.8;

  private static final int NARROWEST = 128;

  double factorAt(int width) {
    if (frozen) {
      return 0;
    }
    return rateFactor() > 0 ? rateFactor() : FACTOR_TIMES_WIDTH / Math.max(width, NARROWEST);
  }
}
