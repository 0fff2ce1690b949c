package dev.espalier.syntax;

import dev.espalier.api.Option;

/** The settings of {@code tag}. */
record TagOptions(
    ColumnChoice.Options columns,
    @Option(
            value = "bioes",
            help = "How spans are tagged in training; plain never looks for spans.")
        Scheme scheme,
    TokenOptions tokens,
    @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
    TagHead.Options head) {}
