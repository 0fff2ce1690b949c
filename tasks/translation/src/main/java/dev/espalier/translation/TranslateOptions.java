package dev.espalier.translation;

import dev.espalier.api.Option;
import dev.espalier.formats.WordOptions;
import dev.espalier.toolkit.internal.tokens.TokenizerChoice;

/** The settings of {@code translate}. */
record TranslateOptions(
    @Option(value = "", help = "A table's column of sources, by name or number.")
        String sourceColumn,
    @Option(value = "", help = "Its column of translations, likewise.") String targetColumn,
    @Option(
            value = "auto",
            help = "How to cut text into words; auto keeps tokenised text as it is.")
        TokenizerChoice tokenizer,
    @Option(value = "", help = "A trained bracket model, which is stored inside this one.")
        String parser,
    WordOptions words,
    @Option(value = "2", min = 1, help = "Target words seen fewer times are unknown.")
        int targetMinCount,
    @Option(value = "30000", min = 3, help = "The most target words to know.") int targetVocabulary,
    @Option(value = "50", min = 1, help = "Pairs with more words on a side are not trained on.")
        int trainLength,
    @Option(value = "1000", min = 1, help = "Longer sentences are refused.") int maxLength,
    @Option(value = "64", min = 1, max = 65536, help = "Width of the encoder, in each direction.")
        int hidden,
    Decoder.Options decoder,
    BeamSearch.Options search,
    @Option(value = "true", help = "Write the most attended source word for an unknown one.")
        boolean replaceUnknown) {}
