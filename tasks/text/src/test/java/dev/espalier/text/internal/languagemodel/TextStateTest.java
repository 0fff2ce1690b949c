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
import dev.espalier.layers.Past;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  /** The same, with a carry that keeps every token, and with a drift by the token's position. */
  record Hoarder(Bigrams bigrams, int width) implements Encoder {
    @Inject
    Hoarder(Parameters parameters, Shape shape) {
      this(new Bigrams(parameters, shape), shape.hidden());
    }

    @Override
    public boolean causal() {
      return true;
    }

    @Override
    public Encoding encode(Sequences input) {
      Past past = new Past(input);
      Tensor all =
          bigrams.encode(new Sequences(past.extend(input.tokens()), past.packing())).tokens();
      assertThat(past.packing().length(0)).isLessThan(2 * TextState.LONGEST_PASS);
      int[] places = past.positions();
      int[] owners = input.packing().owners();
      int[] latest =
          IntStream.range(0, places.length)
              .map(row -> past.packing().start(owners[row]) + places[row])
              .toArray();
      double[] drift = IntStream.of(places).mapToDouble(place -> 1e-4 * place).toArray();
      Tensor tokens = all.gather(latest).plus(all.scope().constant(drift.length, 1, drift));
      return new Encoding(tokens, tokens.gather(input.packing().lastRows()), past.carry());
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Bigrams.class, Hoarder.class})
  void anEncoderWhoseCarryIsAbsentOrGrowsIsFedSampledAndScoredAsItPredicts(Class<?> encoder) {
    String line = CYCLE.repeat(150).strip();
    try (Model model =
        Espalier.builder()
            .threads(1)
            .plugin(() -> List.of(Component.of("bigrams", encoder, "Reads two tokens.")))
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
      List<String> lines = List.of("a b", line, "b", "a a b b a");
      assertThat(model.predict(String.join("\n", lines)))
          .isEqualTo(lines.stream().map(each -> model.predict(each).get(0)).toList());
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
