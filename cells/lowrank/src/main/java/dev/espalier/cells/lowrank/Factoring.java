package dev.espalier.cells.lowrank;

import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;

/** How the square matrices of a passthrough network are factored: equations 4 and 5. */
record Factoring(
    @Option(value = "64", min = 1, max = 65536, help = "The inner width of each factored matrix.")
        int rank,
    @Option(value = "true", help = "Add a diagonal matrix to each product of factors.")
        boolean diagonal,
    @Option(value = "false", help = "Let the gates of a layer share their projection R.")
        boolean tiedProjections,
    @Option(
            value = "0",
            min = 0,
            help = "The largest norm of one unit's weights in a matrix; 0 for no limit.")
        double maxNorm) {
  /** A full matrix, under the limit on norms if there is one. */
  Tensor matrix(Parameters parameters, String name, int input, int output) {
    Parameters owner = maxNorm == 0 ? parameters : parameters.constrained(new MaxNorm(maxNorm));
    return owner.create(name, input, output, Initializer.glorot());
  }
}
