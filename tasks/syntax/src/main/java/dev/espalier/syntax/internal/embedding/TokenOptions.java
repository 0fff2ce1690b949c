package dev.espalier.syntax.internal.embedding;

import dev.espalier.api.Option;
import dev.espalier.formats.CharacterEmbedder;
import dev.espalier.formats.WordOptions;

/** The settings of a {@link TokenEmbedder}. */
public record TokenOptions(
    @Option(
            value = "25",
            min = 1,
            max = 65536,
            help = "Width of the vector of each column of tags that is read.")
        int tagWidth,
    @Option(value = "0", min = 0, max = 0.99, help = "Dropout on the vectors of tags and spelling.")
        double tagDropout,
    @Option(value = "true", help = "Read each word's spelling.") boolean characters,
    @Option(value = "lstm", help = "The cell that reads the spelling.") String characterCell,
    @Option(value = "32", min = 1, max = 65536, help = "Width of that cell in each direction.")
        int characterWidth,
    WordOptions words)
    implements CharacterEmbedder.Options {}
