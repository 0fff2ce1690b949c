package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.Option;
import dev.espalier.toolkit.internal.tokens.TokenizerChoice;

/** The settings of {@code language-model}. */
public record LanguageModelOptions(
    @Option(value = "word", help = "What the model predicts.") Unit unit,
    @Option(value = "", help = "A table's column of texts, by name or number.") String textColumn,
    @Option(
            value = "auto",
            help = "How to cut text into words; auto keeps tokenised text as it is.")
        TokenizerChoice tokenizer,
    @Option(value = "1", min = 1, help = "Tokens seen fewer times are unknown.") int minCount,
    @Option(value = "50000", min = 2, help = "The most tokens to know.") int vocabulary,
    @Option(value = "256", min = 1, max = 65536, help = "Width of a token's vector.") int embedding,
    @Option(value = "", help = "A file of pretrained word vectors of that width.") String vectors,
    @Option(value = "256", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
    @Option(value = "true", help = "Use the embedding table as the output layer too.") boolean tied,
    @Option(value = "1", min = 1, max = 100, help = "Softmaxes that the output mixes.")
        int softmaxes,
    @Option(value = "35", min = 1, help = "Steps that gradients flow back through.") int window,
    @Option(value = "true", help = "Carry the state from each window to the next.") boolean carry,
    @Option(
            value = "0",
            min = 0,
            max = 0.99,
            help = "Dropout on whole rows of the embedding table.")
        double embeddingDropout,
    @Option(value = "0.15", min = 0, max = 0.99, help = "Dropout on the encoder's input.")
        double inputDropout,
    @Option(value = "0.15", min = 0, max = 0.99, help = "Dropout on the encoder's output.")
        double outputDropout,
    @Option(value = "false", help = "Keep one input mask and one output mask for a whole window.")
        boolean variational,
    @Option(value = "0", min = 0, help = "Weight in the loss of the output's mean square.")
        double activationPenalty,
    @Option(value = "0", min = 0, help = "Weight in the loss of the output's mean squared change.")
        double temporalPenalty) {

  /** How many tokens a state lasts for. */
  long span() {
    return carry ? Long.MAX_VALUE : window;
  }

  /** What a token is. */
  public enum Unit {
    WORD,
    /** A Unicode code point. */
    CHARACTER,
    /** A byte of the text as UTF-8. */
    BYTE
  }
}
