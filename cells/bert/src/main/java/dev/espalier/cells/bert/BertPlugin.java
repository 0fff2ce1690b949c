package dev.espalier.cells.bert;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code bert}. */
public final class BertPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "bert",
                BertReader.class,
                "A pretrained BERT, from a folder in Hugging Face's layout (Devlin et al. 2019).")
            .withOptions(BertOptions.class)
            // WordPiece cuts at white space first, so the task's cuts are then among its own.
            .withDefault("tokenizer", "whitespace")
            .withDefault("pooling", "mean")
            .withDefault("output-dropout", "0.1")
            .withDefault("stack.bidirectional", "true")
            .withDefault("train.rate", "0.003")
            .withDefault("train.schedule", "linear")
            .withDefault("train.warmup", "30")
            .withDefault("train.clip", "1")
            .withDefault("train.min-steps", "50")
            .withDefault("train.min-dev", "100")
            .withDefault("train.epochs", "3"));
  }
}
