package dev.espalier.text;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import dev.espalier.text.internal.classify.ClassifyOptions;
import dev.espalier.text.internal.classify.ClassifyTask;
import dev.espalier.text.internal.embed.EmbedTask;
import dev.espalier.text.internal.generators.ListOpsGenerator;
import dev.espalier.text.internal.generators.ReviewGenerator;
import dev.espalier.text.internal.languagemodel.LanguageModelOptions;
import dev.espalier.text.internal.languagemodel.LanguageModelTask;
import dev.espalier.text.internal.multilabel.MultiLabelOptions;
import dev.espalier.text.internal.multilabel.MultiLabelTask;
import dev.espalier.text.internal.pair.PairOptions;
import dev.espalier.text.internal.pair.PairTask;
import java.util.List;

/** Adds the tasks on texts, and data to try them on. */
public final class TextPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        task(
                "classify",
                ClassifyTask.class,
                ClassifyOptions.class,
                "Gives each text or image one label.")
            .withDefault("stack.bidirectional", "true"),
        task(
                "multi-label",
                MultiLabelTask.class,
                MultiLabelOptions.class,
                "Gives each text any number of labels.")
            .withDefault("stack.bidirectional", "true"),
        task("pair", PairTask.class, PairOptions.class, "Labels or scores each pair of texts.")
            .withDefault("stack.bidirectional", "true")
            .withDefault("pair.input-dropout", "0.1")
            .withDefault("pair.output-dropout", "0"),
        task(
                "language-model",
                LanguageModelTask.class,
                LanguageModelOptions.class,
                "Predicts the next word, character or byte of running text.")
            .withDefault("stack.bidirectional", "false")
            .withDefault("train.epochs", "6"),
        EmbedTask.component(),
        Component.of(
            "reviews",
            ReviewGenerator.class,
            "Short reviews to classify, whose verdict depends on the order of their words."),
        Component.of(
                "listops",
                ListOpsGenerator.class,
                "Nested operations on digits, with their trees (Nangia and Bowman 2018).")
            .withOptions(ListOpsGenerator.Options.class));
  }

  private static Component task(
      String name, Class<?> task, Class<? extends Record> options, String description) {
    return Component.of(name, task, description)
        .withOptions(options)
        .withDefault("train.rate", "0.003")
        .withDefault("train.schedule", "linear");
  }
}
