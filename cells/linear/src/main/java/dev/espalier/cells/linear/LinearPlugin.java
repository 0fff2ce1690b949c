package dev.espalier.cells.linear;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code linear} and {@code hybrid}. */
public final class LinearPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "linear",
                LinearModel.class,
                "A weighted sum of features, such as a text's word and character n-grams.")
            .withOptions(LinearModel.Options.class)
            .withDefault("train.epochs", "5"),
        Component.of(
                "hybrid",
                Hybrid.class,
                "The linear model and a recurrent one, trained side by side and averaged.")
            .withOptions(Hybrid.Options.class)
            .withDefault("train.epochs", "5"));
  }
}
