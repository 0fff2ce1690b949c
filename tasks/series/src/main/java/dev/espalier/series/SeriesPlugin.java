package dev.espalier.series;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Adds {@code regress}, and data to try it on. */
public final class SeriesPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("regress", RegressTask.class, "Predicts a number from a series or a sequence.")
            .withOptions(RegressOptions.class)
            .withDefault("wide-inference", "true")
            .withDefault("train.epochs", "20")
            .withDefault("train.rate", "0.005")
            .withDefault("train.schedule", "linear"),
        Component.of(
                "addition",
                AdditionGenerator.class,
                "Long sequences in which two marked numbers are to be added.")
            .withOptions(AdditionGenerator.Options.class));
  }
}
