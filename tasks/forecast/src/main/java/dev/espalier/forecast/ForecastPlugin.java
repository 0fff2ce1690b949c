package dev.espalier.forecast;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Adds {@code forecast}. */
public final class ForecastPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "forecast", ForecastTask.class, "Forecasts the next steps of one series or many.")
            .withOptions(ForecastOptions.class)
            .withDefault("train.epochs", "15")
            .withDefault("train.batch", "64")
            .withDefault("train.rate", "0.002")
            .withDefault("train.schedule", "linear")
            .withDefault("train.refit", "true"));
  }
}
