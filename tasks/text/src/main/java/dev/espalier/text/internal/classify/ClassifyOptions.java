package dev.espalier.text.internal.classify;

import dev.espalier.api.Option;
import dev.espalier.text.internal.images.ImageOptions;
import dev.espalier.toolkit.internal.documents.TextOptions;

/** The settings of {@code classify}. */
public record ClassifyOptions(
    @Option(value = "", help = "The name or number of the column of texts; inferred if empty.")
        String textColumn,
    @Option(value = "", help = "The name or number of the column of labels; inferred if empty.")
        String labelColumn,
    @Option(value = "false", help = "Cut each label at its first colon, so LOC:city is LOC.")
        boolean coarseLabels,
    TextOptions text,
    ImageOptions images) {}
