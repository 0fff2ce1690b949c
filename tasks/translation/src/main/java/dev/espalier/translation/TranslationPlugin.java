package dev.espalier.translation;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Adds the task {@code translate}. */
public final class TranslationPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("translate", TranslateTask.class, "Translates each sentence.")
            .withOptions(TranslateOptions.class)
            .withDefault("stack.bidirectional", "true")
            .withDefault("translate.input-dropout", "0.15")
            .withDefault("translate.word-dropout", "0")
            .withDefault("train.epochs", "8")
            .withDefault("train.rate", "0.006")
            .withDefault("train.warmup", "40")
            .withDefault("train.schedule", "linear")
            .withDefault("train.dev-share", "0.03"));
  }
}
