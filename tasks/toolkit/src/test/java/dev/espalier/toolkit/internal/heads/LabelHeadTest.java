package dev.espalier.toolkit.internal.heads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.layers.Vocabulary;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.toolkit.scoring.Tally;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelHeadTest {
  @Test
  void scoresItsOwnAnswersAndListsTheWrongOnes() {
    Preparation labels = new Preparation(LabelHead.prepare(Map.of("good", 1L, "bad", 1L), ""));
    try (Harness<Head> harness =
        Harness.exact(parameters -> new LabelHead(parameters, 1, labels))) {
      harness.set("output.bias", 0, Math.log(3));
      Prediction answer =
          harness
              .infer((head, scope) -> head.predict(Plain.tensor(scope, new double[1][1])))
              .get(0);
      Tally<Labelled, Prediction> tally = harness.model().tally();
      tally.add(new Answer("good"), answer);
      tally.add(new Answer("bad"), answer);
      assertThat(tally.scores().get("accuracy")).isEqualTo(0.5);
      assertThat(((Exhibit.Listing) tally.exhibits().get(1)).rows())
          .containsExactly(List.of("bad", "bad", "good", "0.750"));
    }
  }

  @Test
  void refusesASingleLabel() {
    assertThatThrownBy(() -> LabelHead.prepare(Map.of("good", 1L), ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("only the labels [good]");
  }

  @ParameterizedTest
  @CsvSource({
    "1 1.0 0 0.00 +1, '', +1 0",
    "1.1 1.10 01 1, '', 01 1 1.1 1.10",
    "a b ? - _ NA NaN null -1, '', a b",
    "a b NA ?, NA, NA a b",
    "none other, '', none other",
    "+ -, '', + -",
    "-1 1, '', -1 1",
    "-1 0 1, '', -1 0 1",
    "-2 -1 0 1 2, '', -1 -2 0 1 2",
    "-1 0 1 2, '', -1 0 1 2"
  })
  void learnsEachRealLabelOnce(String seen, String kept, String learned) {
    assertThat(LabelHead.prepare(Vocabulary.count(Stream.of(seen.split(" "))), kept).get("labels"))
        .containsExactly(learned.split(" "));
  }

  @Test
  void aRareMinusOneAmongCountedClassesIsNoAnswer() {
    assertThat(LabelHead.prepare(Map.of("-1", 2L, "0", 30L, "1", 30L, "2", 30L), "").get("labels"))
        .containsExactly("0", "1", "2");
  }

  /** Scores a head that always answers with the first of its labels. */
  private static Scores scores(List<String> known, String... truths) {
    Preparation labels = new Preparation(Map.of("labels", known));
    try (Harness<Head> harness =
        Harness.exact(parameters -> new LabelHead(parameters, 1, labels))) {
      Prediction answer = new Prediction(known.get(0), Map.of(LabelHead.PROBABILITY, 1.0));
      Tally<Labelled, Prediction> tally = harness.model().tally();
      Stream.of(truths).forEach(truth -> tally.add(new Answer(truth), answer));
      return tally.scores();
    }
  }

  @Test
  void scoresALabelHoweverItIsSpelled() {
    assertThat(scores(List.of("1", "0"), "1.0", "0.0").get("accuracy")).isEqualTo(0.5);
    assertThat(scores(List.of("1.0", "0.0"), "1").get("accuracy")).isEqualTo(1);
    assertThat(scores(List.of("[\"a\"]", "[\"b\"]"), "a").get("accuracy")).isEqualTo(1);
  }

  @Test
  void scoresAPlaceholderOnlyIfTheModelLearnedItAsALabel() {
    assertThat(scores(List.of("1", "0"), "1", "-1", "?").count()).isEqualTo(1);
    assertThat(scores(List.of("NA", "-1"), "NA", "-1").count()).isEqualTo(2);
    assertThatThrownBy(() -> scores(List.of("1", "0"), "-1", "-1"))
        .hasMessageContaining("there is nothing to score");
  }
}
