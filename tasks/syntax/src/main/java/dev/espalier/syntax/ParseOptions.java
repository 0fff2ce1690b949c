package dev.espalier.syntax;

import dev.espalier.api.Option;
import dev.espalier.formats.CharacterEmbedder;
import dev.espalier.formats.WordEmbedder;

/** The settings of {@code parse}. */
public record ParseOptions(
    @Option(value = "true", help = "Read each word's universal tag, or CoNLL-X's coarse one.")
        boolean upos,
    @Option(value = "false", help = "Read each word's language-specific tag.") boolean xpos,
    @Option(value = "false", help = "Read each word's morphological features.") boolean features,
    @Option(value = "25", min = 1, max = 65536, help = "Width of the vector of each of those.")
        int tagWidth,
    @Option(value = "0", min = 0, max = 0.99, help = "Dropout on the vectors of tags and spelling.")
        double tagDropout,
    @Option(value = "true", help = "Read each word's spelling.") boolean characters,
    @Option(value = "lstm", help = "The cell that reads the spelling.") String characterCell,
    @Option(value = "32", min = 1, max = 65536, help = "Width of that cell in each direction.")
        int characterWidth,
    @Option(value = "true", help = "Look words up in lower case.") boolean lowercase,
    @Option(value = "1", min = 1, help = "Words seen fewer times are unknown.") int minCount,
    @Option(
            value = "64",
            min = 1,
            max = 65536,
            help = "Width of a word's vector, unless pretrained.")
        int embedding,
    @Option(value = "", help = "A file of pretrained word vectors.") String vectors,
    @Option(value = "false", help = "Keep the pretrained vectors as they are.")
        boolean freezeVectors,
    @Option(value = "20000", min = 0, help = "Also know this many of the first pretrained words.")
        int vectorWords,
    @Option(value = "96", min = 1, max = 65536, help = "Width of the parser.") int hidden,
    @Option(value = "0.1", min = 0, max = 0.99, help = "Chance of training on a word as unknown.")
        double wordDropout,
    @Option(
            value = "0.25",
            min = 0,
            help = "A: a word seen n times is also unknown A/(A+n) of the time.")
        double rareWordDropout,
    @Option(value = "0.2", min = 0, max = 0.99, help = "Dropout on the word vectors.")
        double inputDropout,
    @Option(value = "true", help = "Count punctuation in the scores.") boolean scorePunctuation)
    implements WordEmbedder.Options, CharacterEmbedder.Options {}
