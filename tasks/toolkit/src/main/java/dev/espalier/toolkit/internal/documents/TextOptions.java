package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.Option;
import dev.espalier.formats.Line;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WordOptions;
import dev.espalier.layers.Pooling;

/** How a task reads a text and makes one vector of it. */
public record TextOptions(
    @Option(value = "unicode", help = "How to cut plain text into words.") Tokenizer tokenizer,
    @Option(value = "true", help = "Read a text that is wholly in brackets as a tree.")
        boolean trees,
    @Option(value = "0", min = 0, help = "Neither train on nor score longer texts; 0 for no limit.")
        int maxTokens,
    @Option(
            value = "",
            help =
                "Labels, with commas between, that are classes though they look like placeholders, such as NA.")
        String keepLabels,
    @Option(
            value = "",
            help =
                "How much each label counts in the loss: balanced, or a list such as spam:5,ham:1.")
        String classWeights,
    WordOptions words,
    @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
    @Option(value = "max", help = "How to make one vector of a text.") Pooling.Kind pooling,
    @Option(value = "0.3", min = 0, max = 0.99, help = "Dropout on the pooled vector.")
        double outputDropout) {
  public Sentence read(String text, Line line) {
    return trees
        ? Sentence.read(text, tokenizer, line)
        : Sentence.plain(tokenizer.split(text, line), line);
  }
}
