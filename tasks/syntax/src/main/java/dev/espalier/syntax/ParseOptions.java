package dev.espalier.syntax;

import dev.espalier.api.Option;
import dev.espalier.formats.CharacterEmbedder;
import dev.espalier.formats.WordOptions;

/** The settings of {@code parse}. */
record ParseOptions(
    @Option(value = "true", help = "Read each word's universal tag, or CoNLL-X's coarse one.")
        boolean upos,
    @Option(value = "false", help = "Read each word's language-specific tag.") boolean xpos,
    @Option(value = "true", help = "Read each word's morphological features.") boolean features,
    @Option(value = "25", min = 1, max = 65536, help = "Width of the vector of each of those.")
        int tagWidth,
    @Option(value = "0", min = 0, max = 0.99, help = "Dropout on the vectors of tags and spelling.")
        double tagDropout,
    @Option(value = "true", help = "Read each word's spelling.") boolean characters,
    @Option(value = "lstm", help = "The cell that reads the spelling.") String characterCell,
    @Option(value = "32", min = 1, max = 65536, help = "Width of that cell in each direction.")
        int characterWidth,
    WordOptions words,
    @Option(value = "96", min = 1, max = 65536, help = "Width of the parser.") int hidden,
    @Option(value = "true", help = "Count punctuation in the scores.") boolean scorePunctuation)
    implements CharacterEmbedder.Options {}
