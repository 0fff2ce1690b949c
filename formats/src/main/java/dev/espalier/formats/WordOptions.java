package dev.espalier.formats;

import dev.espalier.api.Option;

/** The settings of a {@link WordEmbedder}, for a task's option record to include. */
public record WordOptions(
    @Option(value = "true", help = "Look words up in lower case.") boolean lowercase,
    @Option(value = "1", min = 1, help = "Words seen fewer times are unknown.") int minCount,
    @Option(
            value = "128",
            min = 1,
            max = 65536,
            needs = "vectors=",
            help = "Width of a word's vector, unless pretrained.")
        int embedding,
    @Option(value = "", help = "A file of pretrained word vectors.") String vectors,
    @Option(value = "false", needs = "vectors", help = "Keep the pretrained vectors as they are.")
        boolean freezeVectors,
    @Option(
            value = "20000",
            min = 0,
            needs = "vectors",
            help = "Also know this many of the first pretrained words.")
        int vectorWords,
    @Option(value = "0.05", min = 0, max = 0.99, help = "Chance of training on a word as unknown.")
        double wordDropout,
    @Option(
            value = "0.5",
            min = 0,
            help = "A: a word seen n times is also unknown A/(A+n) of the time.")
        double rareWordDropout,
    @Option(value = "0.3", min = 0, max = 0.99, help = "Dropout on the word vectors.")
        double inputDropout) {}
