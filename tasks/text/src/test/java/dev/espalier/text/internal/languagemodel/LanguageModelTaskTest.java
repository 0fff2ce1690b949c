package dev.espalier.text.internal.languagemodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Review;
import dev.espalier.core.Training;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.text.Samples;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageModelTaskTest {
  private static final String LINE = "one two thrée two one\n";

  private static Training training(String unit) {
    return Samples.small("language-model", "lstm")
        .on(Source.ofText("text", LINE.repeat(300)))
        .set("unit", unit)
        .set("embedding-dropout", 0)
        .set("train.batch", 4)
        .set("train.epochs", 5);
  }

  @ParameterizedTest
  @CsvSource({"word, 6", "character, 22", "byte, 23"})
  void learnsAndContinuesAText(String unit, int tokens) {
    try (Model model = training(unit).run()) {
      Scores scores = model.evaluate(Source.ofText("text", LINE.repeat(50)));
      assertThat(scores.count()).isEqualTo(50L * tokens);
      assertThat(scores.get("perplexity")).isLessThan(1.1);
      double bits = scores.count() * Math.log(scores.get("perplexity")) / Math.log(2);
      assertThat(scores.get("bpc")).isCloseTo(bits / (50 * LINE.length()), within(1e-9));
      assertThat(
              model.generate(LINE + "one", 0, 1).limit(3L * tokens).collect(Collectors.joining()))
          .startsWith(" two thrée two one\n" + LINE);
    }
  }

  @Test
  void learnsAndContinuesWithAMixtureOfSoftmaxes(@TempDir Path folder) {
    Path file = folder.resolve("model.safetensors");
    training("word").set("softmaxes", 3).set("train.epochs", 15).saveTo(file).run().close();
    assertThat(Safetensors.read(file).arrays()).containsKey("mixture.context.2.weight");
    try (Model model = Espalier.create().load(file)) {
      assertThat(model.evaluate(Source.ofText("text", LINE.repeat(50))).get("perplexity"))
          .isLessThan(1.1);
      assertThat(model.generate(LINE + "one", 0, 1).limit(5).collect(Collectors.joining()))
          .isEqualTo(" two thrée two one\n");
    }
  }

  @Test
  void theStateCarriesAcrossWindows(@TempDir Path folder) {
    Path file = folder.resolve("model.safetensors");
    Source text = Source.ofText("text", "two one one thrée\n".repeat(200));
    try (Model whole = training("character").set("train.epochs", 1).saveTo(file).run();
        Model cut = Espalier.create().load(file, Map.of("window", "1", "train.batch", "1"))) {
      assertThat(cut.evaluate(text).get("bpc"))
          .isCloseTo(whole.evaluate(text).get("bpc"), within(1e-4));
    }
  }

  @Test
  void withoutACarryEachWindowStartsAfreshInAnyBatch(@TempDir Path folder) {
    Path file = folder.resolve("model.safetensors");
    Training run = training("word").set("carry", false).set("window", 12).saveTo(file);
    try (Model model = run.run();
        Model single = Espalier.create().load(file, Map.of("train.batch", "1"))) {
      // Two lines are one window, so each later pair of them scores as the first.
      double first = model.evaluate(Source.ofText("text", LINE.repeat(2))).get("perplexity");
      Source text = Source.ofText("text", LINE.repeat(50));
      assertThat(model.evaluate(text).get("perplexity")).isCloseTo(first, within(1e-6));
      assertThat(single.evaluate(text).get("perplexity")).isCloseTo(first, within(1e-5));
      assertThat(
              model.generate(LINE.repeat(2) + "one", 0, 1).limit(5).collect(Collectors.joining()))
          .isEqualTo(" two thrée two one\n");
    }
  }

  @Test
  void aReviewListsTheMostSurprisingLineFirst() {
    List<Review> reviews = new ArrayList<>();
    Source dev = Source.ofText("dev", LINE.repeat(3) + "two two two one\n" + LINE);
    training("word").dev(dev).set("train.epochs", 15).review(reviews::add).run().close();

    Exhibit.Listing lines = (Exhibit.Listing) reviews.get(0).exhibits().get(0);
    assertThat(lines.rows().get(0)).startsWith("two two two one").endsWith("5");
  }

  @Test
  void refusesAModelThatReadsAhead() {
    assertThatThrownBy(() -> training("word").set("stack.bidirectional", true).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("later");
  }
}
