package dev.espalier.text;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Adds the tasks {@code classify} and {@code language-model}, and data to try them on. */
public final class TextPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("classify", ClassifyTask.class, "Gives each text one label.")
            .withOptions(ClassifyOptions.class)
            .withDefault("stack.bidirectional", "true")
            .withDefault("train.optimizer", "adam")
            .withDefault("train.rate", "0.003")
            .withDefault("train.schedule", "linear")
            .withDefault("train.batch", "32")
            .withDefault("train.epochs", "10"),
        Component.of(
                "language-model",
                LanguageModelTask.class,
                "Predicts the next word, character or byte of running text.")
            .withOptions(LanguageModelOptions.class)
            .withDefault("train.optimizer", "adam")
            .withDefault("train.rate", "0.003")
            .withDefault("train.schedule", "linear")
            .withDefault("train.batch", "32")
            .withDefault("train.epochs", "6"),
        Component.of(
            "reviews",
            ReviewGenerator.class,
            "Short reviews to classify, whose verdict depends on the order of their words."));
  }
}
