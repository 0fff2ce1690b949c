package dev.espalier.parsers.g2g.internal.network;

import dev.espalier.api.Option;
import dev.espalier.parsers.g2g.internal.input.Input;

/** The settings of {@code g2g}. */
public record Options(
    @Option(value = "sentence", help = "What the Transformer reads at each action.") Input input,
    @Option(value = "true", help = "Give the attention the arcs so far.") boolean graph,
    @Option(value = "false", help = "With input=state, compose each word with its dependents.")
        boolean composition,
    @Option(value = "true", help = "Give the classifiers a summary of the actions so far.")
        boolean history,
    @Option(value = "lstm", help = "The cell that reads those actions.") String historyCell,
    @Option(value = "32", min = 1, max = 65536, help = "Width of that cell.") int historyWidth,
    @Option(value = "2", min = 1, max = 100, help = "Layers of the Transformer.") int depth,
    @Option(value = "4", min = 1, max = 1024, help = "Attention heads, without bert.") int heads,
    @Option(value = "128", min = 1, max = 65536, help = "Feed-forward units, without bert.")
        int feedForward,
    @Option(value = "128", min = 1, max = 65536, help = "Hidden units in each classifier.")
        int classifierWidth,
    @Option(value = "0.1", min = 0, max = 0.99, help = "Dropout in and after the Transformer.")
        double dropout,
    @Option(value = "", help = "The folder of a BERT checkpoint, to start from its first layers.")
        String bert,
    @Option(value = "0.1", min = 0, help = "Multiplies the rate of the checkpoint's weights.")
        double bertRate,
    @Option(value = "true", help = "Learn to swap as late as possible, not as early.")
        boolean lazySwap,
    @Option(
            value = "200000",
            min = 1,
            help = "Most actions times tokens squared that a step learns from in one sentence.")
        int pairBudget) {
  public Options {
    if (composition && input != Input.STATE) {
      throw new IllegalArgumentException("composition=true needs input=state");
    }
  }
}
