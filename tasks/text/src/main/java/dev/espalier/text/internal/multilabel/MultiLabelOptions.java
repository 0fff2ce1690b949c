package dev.espalier.text.internal.multilabel;

import dev.espalier.api.Option;
import dev.espalier.toolkit.internal.documents.TextOptions;

/** The settings of {@code multi-label}. */
public record MultiLabelOptions(
    @Option(value = "", help = "The name or number of the column of texts; inferred if empty.")
        String textColumn,
    @Option(
            value = "",
            help =
                "The column that lists the labels, or several with commas between; inferred if empty.")
        String labelColumn,
    @Option(
            value = "",
            help =
                "What stands between the labels in a cell, or space, or none; inferred if empty.")
        String labelSeparator,
    TextOptions text) {}
