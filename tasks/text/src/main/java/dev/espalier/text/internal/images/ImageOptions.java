package dev.espalier.text.internal.images;

import dev.espalier.api.Option;

/** How {@code classify} reads images. */
public record ImageOptions(
    @Option(
            value = "1",
            min = 1,
            help = "Pixels of an image to read at once; its width gives a row a step.")
        int pixelsPerStep,
    @Option(
            value = "0",
            min = 0,
            help = "The seed of a fixed random order of the pixels; 0 reads row by row.")
        long permutation,
    @Option(
            value = "",
            help =
                "IMAGES=LABELS, with commas between such pairs, for IDX files without the usual names.")
        String labelFiles) {}
