package dev.espalier.text;

import dev.espalier.api.Option;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.layers.Pooling;

/** The settings of {@code classify}. */
public record ClassifyOptions(
    @Option(value = "", help = "The name or number of the column of texts; inferred if empty.")
        String textColumn,
    @Option(value = "", help = "The name or number of the column of labels; inferred if empty.")
        String labelColumn,
    @Option(value = "false", help = "Cut each label at its first colon, so LOC:city is LOC.")
        boolean coarseLabels,
    @Option(value = "unicode", help = "How to cut text into words.") Tokenizer tokenizer,
    @Option(value = "true", help = "Read words in lower case.") boolean lowercase,
    @Option(value = "1", min = 1, help = "Words seen fewer times are unknown.") int minCount,
    @Option(
            value = "128",
            min = 1,
            max = 65536,
            help = "Width of a word's vector, unless pretrained.")
        int embedding,
    @Option(value = "", help = "A file of pretrained word vectors.") String vectors,
    @Option(value = "false", help = "Keep the pretrained vectors as they are.")
        boolean freezeVectors,
    @Option(value = "20000", min = 0, help = "Also know this many of the first pretrained words.")
        int vectorWords,
    @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
    @Option(value = "max", help = "How to make one vector of a text.") Pooling.Kind pooling,
    @Option(value = "0.05", min = 0, max = 0.99, help = "Chance of training on a word as unknown.")
        double wordDropout,
    @Option(
            value = "0.5",
            min = 0,
            help = "A: a word seen n times is also unknown A/(A+n) of the time.")
        double rareWordDropout,
    @Option(value = "0.3", min = 0, max = 0.99, help = "Dropout on the word vectors.")
        double inputDropout,
    @Option(value = "0.3", min = 0, max = 0.99, help = "Dropout on the pooled vector.")
        double outputDropout)
    implements WordEmbedder.Options {}
