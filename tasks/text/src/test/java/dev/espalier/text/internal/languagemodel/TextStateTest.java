package dev.espalier.text.internal.languagemodel;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.tanh;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Component;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Feed;
import dev.espalier.core.Model;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TextStateTest {
  /** What follows each word depends on the word before it. */
  private static final String CYCLE = "a a b b ";

  /** Reads each token with the one before it, and has no carry. */
  record Bigrams(Linear layer, int width) implements Encoder {
    @Inject
    Bigrams(Parameters parameters, Shape shape) {
      this(Linear.of(parameters, 2 * shape.input(), shape.hidden()), shape.hidden());
    }

    @Override
    public boolean causal() {
      return true;
    }

    @Override
    public Encoding encode(Sequences input) {
      Tensor before = input.tokens().gather(input.packing().shifted(-1));
      Tensor tokens = tanh(layer.apply(concat(input.tokens(), before)));
      return new Encoding(tokens, tokens.gather(input.packing().lastRows()), State.of());
    }
  }

  @Test
  void anEncoderWithoutACarryIsFedSampledAndScoredAsItPredicts() {
    String line = CYCLE.repeat(150).strip();
    try (Model model =
        Espalier.builder()
            .threads(1)
            .plugin(() -> List.of(Component.of("bigrams", Bigrams.class, "Reads two tokens.")))
            .build()
            .train("language-model", "bigrams")
            .on(Source.ofText("text", CYCLE.repeat(1000)))
            .set("embedding", 8)
            .set("hidden", 8)
            .set("train.batch", 2)
            .set("train.rate", 0.02)
            .set("train.epochs", 3)
            .run()) {
      double predicted = (double) model.predict(line).get(0).fields().get("log_probability");
      Feed<String> feed = model.feed(String.class);
      double fed =
          Stream.of((line + " \n").split(" "))
              .mapToDouble(token -> (double) feed.next(token).fields().get("log_probability"))
              .sum();
      double perplexity = model.evaluate(Source.ofText("text", line)).get("perplexity");

      assertThat(fed).isCloseTo(predicted, within(1e-3));
      assertThat(-601 * Math.log(perplexity)).isCloseTo(predicted, within(1e-3));
      assertThat(model.generate("a a", 0, 1).limit(6).collect(joining())).isEqualTo(" b b a a b b");
    }
  }
}
