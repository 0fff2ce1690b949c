package dev.espalier.syntax.internal.segment;

import dev.espalier.api.Option;

/** The settings of a {@link Segmenter}. */
public record SegmentOptions(
    @Option(value = "gru", help = "The cell that reads characters to split sentences and words.")
        String segmentCell,
    @Option(value = "64", min = 1, max = 65536, help = "Width of that cell in each direction.")
        int segmentWidth) {}
