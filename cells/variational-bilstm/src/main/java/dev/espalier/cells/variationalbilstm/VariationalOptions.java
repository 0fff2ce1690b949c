package dev.espalier.cells.variationalbilstm;

import dev.espalier.api.Option;

/** The settings of {@code variational-bilstm}. */
record VariationalOptions(
    @Option(value = "16", min = 1, max = 65536, help = "Width of the latent variable z.")
        int latent,
    @Option(value = "32", min = 1, max = 65536, help = "Width of the backward LSTM.") int backward,
    @Option(
            value = "32",
            min = 1,
            max = 65536,
            help = "Hidden units of each distribution's network.")
        int units,
    @Option(value = "learned", help = "The prior over z.") Prior prior,
    @Option(
            value = "0.001",
            min = 0,
            help = "Weight of the cost of reconstructing the backward state from z.")
        double backwardCost,
    @Option(
            value = "0",
            min = 0,
            help = "Weight of the cost of reconstructing the forward state from z.")
        double forwardCost,
    @Option(
            value = "0.5",
            min = 0,
            max = 1,
            help = "Chance that a step's z passes no gradient back to the two LSTMs.")
        double skipGradient,
    @Option(
            value = "0",
            min = 0,
            help = "Weight in the loss of a Gaussian over the next input row; 0 for none.")
        double gaussianOutput) {

  enum Prior {
    /** Equation 4. */
    LEARNED,
    /** The standard normal. */
    FIXED
  }
}
