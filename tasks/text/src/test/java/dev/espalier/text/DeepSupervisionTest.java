package dev.espalier.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Component;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeepSupervisionTest {
  /** Starts blind, and can learn only through its auxiliary encoding. */
  record Detached(Linear layer, int width, double weight) implements Encoder {
    record Options(@Option(value = "0", help = "Weight of the auxiliary loss.") double weight) {}

    @Inject
    Detached(Parameters parameters, Shape shape, Options options) {
      this(
          Linear.unbiased(parameters, shape.input(), shape.hidden(), Initializer.constant(0)),
          shape.hidden(),
          options.weight());
    }

    @Override
    public boolean causal() {
      return true;
    }

    @Override
    public Encoding encode(Sequences input) {
      Tensor tokens = layer.apply(input.tokens());
      return encoding(tokens.detach(), input)
          .withAuxiliary(List.of(new Encoding.Auxiliary(encoding(tokens, input), weight)));
    }

    private static Encoding encoding(Tensor tokens, Sequences input) {
      return new Encoding(tokens, tokens.gather(input.packing().lastRows()), State.of());
    }
  }

  @Test
  void classifyTrainsOnAuxiliaryEncodings() {
    String texts = "__label__good gem\n__label__bad mess\n".repeat(100);
    assertThat(scores("classify", texts, 0).get("accuracy")).isEqualTo(0.5);
    assertThat(scores("classify", texts, 0.5).get("accuracy")).isEqualTo(1);
  }

  @Test
  void languageModelTrainsOnAuxiliaryEncodings() {
    String text = "one two three\n".repeat(1000);
    assertThat(scores("language-model", text, 0).get("perplexity")).isGreaterThan(3.9);
    assertThat(scores("language-model", text, 0.5).get("perplexity")).isLessThan(1.1);
  }

  private static Scores scores(String task, String text, double weight) {
    Component detached =
        Component.of("detached", Detached.class, "A toy.").withOptions(Detached.Options.class);
    Source source = Source.ofText("text", text);
    try (Model model =
        Espalier.builder()
            .threads(1)
            .plugin(() -> List.of(detached))
            .build()
            .train(task, "detached")
            .on(source)
            .set("embedding", 8)
            .set("hidden", 8)
            .set("train.rate", 0.05)
            .set("train.epochs", 10)
            .set("detached.weight", weight)
            .run()) {
      return model.evaluate(source);
    }
  }
}
