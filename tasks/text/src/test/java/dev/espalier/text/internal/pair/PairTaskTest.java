package dev.espalier.text.internal.pair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.text.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairTaskTest {
  private static final List<String> ANIMALS = List.of("dog", "cat", "owl", "eel");

  /** Neither text says anything about the answer alone. */
  private static Source pairs(String same, String different) {
    StringBuilder rows = new StringBuilder("label\tpremise\thypothesis\n");
    for (int i = 0; i < 160; i++) {
      String first = ANIMALS.get(i / 2 % 4);
      String second = i % 2 == 0 ? first : ANIMALS.get((i / 2 + 1 + i / 8 % 3) % 4);
      rows.append(
          "%s\t( ( a %s ) runs )\t( the %s )\n"
              .formatted(i % 2 == 0 ? same : different, first, second));
    }
    return Source.ofText("pairs.tsv", rows.toString());
  }

  private static Training training(String encoder) {
    return Samples.small("pair", encoder)
        .set("train.rate", 0.01)
        .set("train.warmup", 0)
        .set("train.epochs", 30)
        .set("word-dropout", 0);
  }

  @ParameterizedTest
  @CsvSource({
    "gru, pooling, max",
    "tree-lstm, cell-to-gate, true",
    "child-sum-lstm, pooling, last",
    "spinn, transition-weight, 0.1",
    "crvnn, reach, 1"
  })
  void anyEncoderLearnsToCompare(String encoder, String option, String value) {
    try (Model model = training(encoder).set(option, value).on(pairs("same", "other")).run()) {
      assertThat(model.evaluate(pairs("same", "other")).get("accuracy")).isEqualTo(1);
      assertThat(model.predict("( ( a owl ) runs )\t( the owl )\n( ( a owl ) runs )\t( the cat )"))
          .map(Prediction::text)
          .containsExactly("same", "other");
    }
  }

  @Test
  void scoresAreInTheDatasOwnUnits() {
    try (Model model = training("gru").set("target", "score").on(pairs("50", "-10")).run()) {
      assertThat(model.evaluate(pairs("50", "-10")).get("pearson")).isGreaterThan(0.99);
      assertThat(Double.parseDouble(model.predict("a dog runs\tthe dog").get(0).text()))
          .isBetween(45.0, 50.0);
    }
  }
}
