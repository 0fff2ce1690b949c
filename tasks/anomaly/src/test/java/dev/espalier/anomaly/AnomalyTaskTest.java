package dev.espalier.anomaly;

import static dev.espalier.anomaly.Samples.noise;
import static dev.espalier.anomaly.Samples.small;
import static dev.espalier.anomaly.Samples.table;
import static dev.espalier.anomaly.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnomalyTaskTest {
  private static final Source QUIET = table("level", 400, t -> String.valueOf(20 + noise(t)));

  private static boolean isFault(int t) {
    return t % 100 >= 60 && t % 100 < 75;
  }

  /** The level jumps up in one fault, and down in the next. */
  private static String faulty(int t) {
    double jump = t % 200 < 100 ? 3 : -3;
    return (20 + noise(1000 + t) + (isFault(t) ? jump : 0)) + "," + (isFault(t) ? 1 : 0);
  }

  private static List<Double> scores(List<Prediction> predictions) {
    return predictions.stream().map(answer -> (Double) answer.fields().get("score")).toList();
  }

  @ParameterizedTest
  @CsvSource({"oc-svm, gradient", "oc-svm, smo", "svdd, gradient", "svdd, smo"})
  void findsJumpsBothWaysWithoutLabels(String model, String method) {
    try (Model trained =
        Samples.ESPALIER
            .train("anomaly", model)
            .set("window", 4)
            .set("method", method)
            .on(QUIET)
            .run()) {
      assertThat(trained.info().scores().get("dev").main().name()).isEqualTo("objective");
      Scores scores = trained.evaluate(table("level,label", 400, AnomalyTaskTest::faulty));
      assertThat(scores.main().name()).isEqualTo("auc");
      assertThat(scores.get("auc")).isGreaterThan(0.9);
      assertThat(scores.get("recall")).isGreaterThan(0.7);
    }
  }

  /** The anomalies are no rarer or stranger than the rest, so only labels can tell them. */
  @ParameterizedTest
  @CsvSource({
    "oc-svm, gradient, 1",
    "oc-svm, smo, 1",
    "svdd, gradient, 1",
    "svdd, smo, 1",
    "oc-svm, gradient, 7",
    "oc-svm, smo, 7",
    "svdd, gradient, 7",
    "svdd, smo, 7"
  })
  void learnsFromAllLabelsOrFromSome(String model, String method, int labelledEvery) {
    IntFunction<String> values =
        t -> noise(t) + "," + (t % 3 == 0 ? 1 : -1) * (1 + noise(-t) / 2) * (t % 6 == 1 ? -1 : 1);
    IntFunction<String> label = t -> t % 3 == 0 || t % 6 == 1 ? ",1" : ",0";
    Source training =
        table(
            "a,b,label",
            300,
            t -> values.apply(t) + (t % labelledEvery == 0 ? label.apply(t) : ","));
    try (Model trained =
        small(model)
            .set("window", 1)
            .set("epochs", 10)
            .set("method", method)
            .set("use-labels", true)
            .on(training)
            .run()) {
      Scores scores =
          trained.evaluate(
              table("a,b,label", 200, t -> values.apply(t + 300) + label.apply(t + 300)));
      assertThat(List.of(scores.get("auc"), scores.get("precision"), scores.get("recall")))
          .allMatch(score -> score > 0.9);
    }
  }

  @ParameterizedTest
  @CsvSource({"oc-svm, gradient", "svdd, smo"})
  void theChosenShareOfTheTrainingWindowsIsFlagged(String model, String method) {
    try (Model trained =
        small(model)
            .set("method", method)
            .set("flag-share", 0.05)
            .set("dev-share", 0)
            .on(QUIET)
            .run()) {
      assertThat(trained.evaluate(QUIET).get("flagged")).isEqualTo(0.05);
    }
  }

  @ParameterizedTest
  @CsvSource({"oc-svm, gradient", "oc-svm, smo", "svdd, gradient", "svdd, smo"})
  void aConstantSeriesRaisesNoFlag(String model, String method) {
    Source constant = table("level", 70, t -> "5");
    try (Model trained = small(model).set("method", method).on(constant).run()) {
      assertThat(trained.evaluate(constant).get("flagged")).isZero();
    }
  }

  @Test
  void heldOutLabelsOfOneKindCannotChooseAnEpoch() {
    try (Model model =
        small("oc-svm")
            .set("use-labels", true)
            .on(table("level,label", 140, AnomalyTaskTest::faulty))
            .run()) {
      assertThat(model.info().scores().get("dev").main().value()).isNaN();
      assertThat(model.info().provenance()).containsEntry("best epoch", "3");
    }
  }

  @Test
  void labelsAreNeitherFeaturesNorTeachersUnlessAskedFor() {
    List<List<Prediction>> answers = new ArrayList<>();
    for (Source source :
        List.of(QUIET, table("level,label", 400, t -> (20 + noise(t)) + "," + t % 2))) {
      try (Model model = small("svdd").set("dev-share", 0).on(source).run()) {
        answers.add(model.predict("level,label\n20,what\n25,ever\n"));
      }
    }
    assertThat(answers.get(1)).isEqualTo(answers.get(0));
  }

  @ParameterizedTest
  @CsvSource({"oc-svm, gradient", "svdd, smo"})
  void aStoredModelGivesTheSameScoresAndFlags(String model, String method, @TempDir Path folder) {
    Path file = folder.resolve("model.safetensors");
    String input = text("date,level", 9, t -> "2024-01-0" + (t + 1) + "," + (t < 5 ? 20 : 26));
    List<Prediction> answers;
    try (Model trained = small(model).set("method", method).on(QUIET).saveTo(file).run()) {
      answers = trained.predict(input);
    }
    try (Model loaded = Samples.ESPALIER.load(file)) {
      assertThat(loaded.predict(input)).isEqualTo(answers);
    }
    assertThat(answers.get(0).text()).matches("2024-01-01\t-?[\\d.]+\t(normal|anomaly)");
    assertThat(answers.get(0).fields()).containsOnlyKeys("time", "score", "anomaly");
  }

  @Test
  void aScoreDependsOnItsOwnWindowAlone() {
    try (Model model = small("svdd").on(QUIET).run()) {
      List<Double> scores =
          scores(model.predict("level\n21\n21\n21\n21\n19\n22\n21\n21\n21\n21\n"));
      assertThat(scores.get(9)).isCloseTo(scores.get(3), within(1e-6));
      assertThat(scores.get(8)).isNotCloseTo(scores.get(3), within(1e-4));
    }
  }

  @Test
  void sequencesOfAnyLengthGetOneScoreAndTheirWorstLabel() {
    Source training = table("id,level", 300, t -> (int) Math.sqrt(8 * t) + "," + noise(t));
    String input = "id,level,label\na,0.1,0\na,-0.1,\nb,5,0\nb,6,1\nb,5,0\nc,0,\n";
    try (Model model = small("svdd").on(training).run()) {
      assertThat(model.predict(input))
          .extracting(answer -> answer.text().replaceAll("\t.*\t", " "))
          .containsExactly("a normal", "b anomaly", "c normal");
      assertThat(model.evaluate(Source.ofText("test", input)).get("auc")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0.0, 1.0",
    "'', FALSE, True",
    "'', normal, Anomaly",
    "-1, 1, -1.0",
    "fault, idle, Fault"
  })
  void labelsHaveSeveralSpellings(String chosen, String normal, String anomalous) {
    try (Model model =
        small("svdd").set("anomaly-label", chosen).set("epochs", 1).on(QUIET).run()) {
      Source test = Source.ofText("test", "level,label\n20," + normal + "\n30," + anomalous + "\n");
      assertThat(model.evaluate(test).get("auc")).isEqualTo(1);
    }
  }

  @Test
  void faultsAreRefusedWithTheirRemedy() {
    Source signed = Source.ofText("signed.csv", "level,label\n1,1\n2,-1\n");
    assertRefused(small("svdd").on(signed), "signed.csv:3: the label '-1' could mean");
    assertRefused(
        small("svdd").set("use-labels", true).on(QUIET),
        "0 anomalous, 0 normal and 360 unlabelled");
    assertRefused(
        small("svdd")
            .set("use-labels", true)
            .set("anomaly-label", -1)
            .set("margin-reward", 11)
            .on(signed),
        "above label-cost");
    assertRefused(small("lstm").on(QUIET), "'lstm' is a cell, but a detector is needed");
    assertRefused(small("svdd").set("cell", "lsmt").on(QUIET), "lstm");
  }

  private static void assertRefused(Training training, String message) {
    assertThatThrownBy(training::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
