package dev.espalier.core.internal.wiring;

import dev.espalier.api.Option;

/** Users set these as {@code teacher.weight} and so on, in a run that has a teacher. */
public record TeacherOptions(
    @Option(
            value = "0.5",
            min = 0,
            max = 1,
            help = "The teacher's share of the loss on an example that has its own label.")
        double weight,
    @Option(
            value = "2",
            min = 0.5,
            max = 100,
            help = "Divides the logits of both models, so that unlikely labels count too.")
        double temperature,
    @Option(
            value = "10",
            min = 0,
            max = 1000,
            help = "Texts to make up for each training text, if there is no unlabelled data.")
        int augment,
    @Option(value = "100000", min = 0, max = 100_000_000, help = "The most texts to make up.")
        int augmentLimit) {}
