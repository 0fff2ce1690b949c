package dev.espalier.text.internal.pair;

import dev.espalier.api.Option;
import dev.espalier.toolkit.internal.documents.TextOptions;

/** The settings of {@code pair}. */
public record PairOptions(
    @Option(value = "label", help = "What to learn: a label, or a number such as relatedness.")
        Target target,
    @Option(value = "", help = "The name or number of the first texts' column; inferred if empty.")
        String firstColumn,
    @Option(value = "", help = "The same for the second texts.") String secondColumn,
    @Option(value = "", help = "The same for the labels or scores.") String labelColumn,
    TextOptions text,
    @Option(value = "256", min = 1, max = 65536, help = "Width of the layers that compare the two.")
        int comparerWidth,
    @Option(value = "1", min = 0, max = 100, help = "How many such layers there are.")
        int comparerLayers) {
  /** The kind of answer. */
  public enum Target {
    LABEL,
    SCORE
  }
}
