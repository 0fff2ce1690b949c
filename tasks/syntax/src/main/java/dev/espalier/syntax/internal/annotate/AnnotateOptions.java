package dev.espalier.syntax.internal.annotate;

import dev.espalier.api.Option;
import dev.espalier.formats.CharacterEmbedder;
import dev.espalier.formats.WordOptions;
import dev.espalier.syntax.internal.segment.SegmentOptions;

/** The settings of {@code annotate}. */
record AnnotateOptions(
    @Option(
            value = "lstm",
            help = "The cell or encoder that reads the words, if the model is a parser.")
        String encoder,
    @Option(value = "2", min = 1, max = 100, help = "Layers of that cell, in each direction.")
        int encoderLayers,
    @Option(value = "biaffine", help = "The parser, if the model is a cell or an encoder.")
        String parser,
    @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder and of the parser.")
        int hidden,
    @Option(
            value = "0.3",
            min = 0,
            max = 0.99,
            help = "Dropout on the spelling and the encoded words.")
        double dropout,
    @Option(value = "lstm", help = "The cell that reads the spelling.") String characterCell,
    @Option(value = "64", min = 1, max = 65536, help = "Width of that cell in each direction.")
        int characterWidth,
    @Option(
            value = "80000",
            min = 0,
            help = "The most words in an epoch; 0 for one pass over the treebank.")
        int epochWords,
    SegmentOptions segments,
    WordOptions words)
    implements CharacterEmbedder.Options {}
