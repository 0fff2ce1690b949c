package dev.espalier.series;

import dev.espalier.api.Option;
import dev.espalier.formats.series.SeriesOptions;
import dev.espalier.layers.Pooling;

record RegressOptions(
    @Option(value = "", help = "The column to predict; the last numeric one if empty.")
        String target,
    @Option(
            value = "false",
            help = "Predict the target's next value, as always happens if it is the only column.")
        boolean forecast,
    @Option(value = "true", help = "In a forecast, learn the change from the last value.")
        boolean change,
    @Option(value = "false", help = "Also infer a time of bare numbers and yes/no inputs.")
        boolean wideInference,
    SeriesOptions series,
    @Option(value = "64", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
    @Option(value = "last", help = "How to make one vector of a window.") Pooling.Kind pooling) {}
