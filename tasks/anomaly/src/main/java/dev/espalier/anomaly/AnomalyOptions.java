package dev.espalier.anomaly;

import dev.espalier.api.Option;
import dev.espalier.formats.series.SeriesOptions;
import dev.espalier.layers.Pooling;

record AnomalyOptions(
    @Option(value = "gru", help = "The cell or other encoder that reads each window.") String cell,
    @Option(value = "16", min = 1, max = 4096, help = "Width of the encoder.") int hidden,
    @Option(value = "max", help = "How to make one vector of a window.") Pooling.Kind pooling,
    @Option(
            value = "true",
            help = "Keep the encoder's matrices orthonormal and its vectors of length 1.")
        boolean orthogonal,
    Objective objective,
    @Option(
            value = "0.01",
            min = 0,
            max = 1,
            help =
                "The false-alarm rate: the share of the training windows to flag, unless labels are used.")
        double flagShare,
    @Option(
            value = "",
            help =
                "The label of an anomaly, if not 1, true, yes or anomaly. Any other is then normal.")
        String anomalyLabel,
    @Option(
            value = "false",
            help = "Also infer a time of bare numbers, yes/no inputs and a label called anomaly.")
        boolean wideInference,
    SeriesOptions series) {}
