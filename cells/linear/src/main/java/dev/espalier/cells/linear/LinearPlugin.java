package dev.espalier.cells.linear;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code linear} and {@code hybrid}. */
public final class LinearPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        model(
                "linear",
                LinearModel.class,
                "A weighted sum of features, such as a text's word and character n-grams.")
            .withOptions(LinearModel.Options.class)
            .withDefault("train.epochs", "5"),
        model(
                "hybrid",
                Hybrid.class,
                "The linear model and a recurrent one, trained side by side and blended.")
            .withOptions(Hybrid.Options.class)
            .withDefault("train.epochs", "8")
            .withDefault("train.rate", "0.005")
            .withDefault("hybrid.feature-rate", "1500")
            .withDefault("word-dropout", "0.1"));
  }

  /** Both are meant to need no options, however little data there is. */
  private static Component model(String name, Class<?> model, String description) {
    return Component.of(name, model, description)
        .withDefault("train.min-steps", "20")
        .withDefault("train.min-dev", "2000")
        .withDefault("train.refit", "true");
  }
}
