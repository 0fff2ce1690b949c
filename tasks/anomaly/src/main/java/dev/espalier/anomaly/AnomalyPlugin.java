package dev.espalier.anomaly;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Adds {@code anomaly} and its detectors. */
public final class AnomalyPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("anomaly", AnomalyTask.class, "Scores and flags unusual windows of a series.")
            .withOptions(AnomalyOptions.class)
            .withDefault("wide-inference", "true")
            .withDefault("train.optimizer", "sgd")
            .withDefault("train.rate", "0.05")
            .withDefault("train.schedule", "linear"),
        Component.of(
                "forecast-error",
                ForecastError.class,
                "How far each row lies from a cell's forecast of it.")
            .withOptions(ForecastError.Options.class)
            .withDefault("window", "32")
            .withDefault("pooling", "last")
            .withDefault("orthogonal", "false")
            .withDefault("flag-share", "0.001")
            .withDefault("train.optimizer", "adam")
            .withDefault("train.rate", "0.01"),
        Component.of(
                "oc-svm",
                OneClassSvm.class,
                "A plane between a cell's usual states and the origin (Ergen and Kozat 2020).")
            .withOptions(OneClassSvm.Options.class),
        Component.of(
                "svdd", Svdd.class, "A sphere around a cell's usual states (Ergen and Kozat 2020).")
            .withOptions(Svdd.Options.class));
  }
}
