package dev.espalier.text;

import dev.espalier.api.Option;

/** The settings of {@code classify}. */
record ClassifyOptions(
    @Option(value = "", help = "The name or number of the column of texts; inferred if empty.")
        String textColumn,
    @Option(value = "", help = "The name or number of the column of labels; inferred if empty.")
        String labelColumn,
    @Option(value = "false", help = "Cut each label at its first colon, so LOC:city is LOC.")
        boolean coarseLabels,
    TextOptions text,
    ImageOptions images) {}
