package dev.espalier.core.internal.wiring;

import dev.espalier.api.Option;

/** Users set these as {@code train.epochs} and so on. */
public record TrainOptions(
    @Option(
            value = "10",
            min = 0,
            help = "The most passes over the training data; 0 only with --from.")
        int epochs,
    @Option(value = "32", min = 1, help = "Examples, or streams of running text, in a batch.")
        int batch,
    @Option(value = "adam", help = "The optimizer, by name.") String optimizer,
    @Option(value = "0.001", min = 0, help = "The learning rate at its peak.") double rate,
    @Option(value = "5", min = 0, help = "The largest norm of a gradient; 0 for no clipping.")
        double clip,
    @Option(value = "constant", help = "How the rate falls.") RateSchedule schedule,
    @Option(value = "0", min = 0, help = "Steps over which the rate first rises.") int warmup,
    @Option(
            value = "0.5",
            min = 0,
            max = 1,
            needs = "schedule=exponential|plateau",
            help = "The factor of the exponential and plateau schedules.")
        double decay,
    @Option(
            value = "0",
            min = 0,
            help = "Stop after this many epochs with no better score; 0 for never.")
        int patience,
    @Option(
            value = "0.1",
            min = 0,
            max = 0.9,
            help = "The share to hold out if no dev data is given.")
        double devShare,
    @Option(
            value = "0",
            min = 0,
            max = 0.9,
            help = "The share to hold out and score once, at the end.")
        double testShare,
    @Option(
            value = "0",
            min = 0,
            help = "With fewer dev examples and no patience, keep the last epoch.")
        int minDev,
    @Option(
            value = "0",
            min = 0,
            help = "An epoch goes over small data again until it has this many steps.")
        int minSteps,
    @Option(
            value = "false",
            help = "At the end, train once more from the start, with the dev share put back.")
        boolean refit,
    @Option(value = "0", min = 0, help = "The time to train for at most; 0 for no limit.")
        double minutes,
    @Option(value = "", help = "A model to train first, and to take starting weights from.")
        String pretrain,
    @Option(
            value = "0",
            min = 0,
            needs = "pretrain",
            help = "Epochs of that first model; 0 for as many as it would get alone.")
        int pretrainEpochs,
    @Option(
            value = "",
            help = "Parts to leave as they start, with commas between, such as embedding.")
        String freeze,
    @Option(value = "", help = "Factors on the rate of parts, such as embedding:0.1,encoder:0.5.")
        String partRates) {}
