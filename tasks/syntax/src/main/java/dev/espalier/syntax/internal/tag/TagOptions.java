package dev.espalier.syntax.internal.tag;

import dev.espalier.api.Option;
import dev.espalier.syntax.internal.embedding.TokenOptions;

/** The settings of {@code tag}. */
record TagOptions(
    TagColumnInference.Options columns,
    @Option(
            value = "bioes",
            help = "How spans are tagged in training; plain never looks for spans.")
        TagScheme scheme,
    TokenOptions tokens,
    @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
    TagHead.Options head) {}
