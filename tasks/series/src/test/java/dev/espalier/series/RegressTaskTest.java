package dev.espalier.series;

import static dev.espalier.series.Samples.small;
import static dev.espalier.series.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegressTaskTest {
  private static final Source LAGGED = table("x,y", 0, 400, Samples::lagged);

  private static List<Double> numbers(List<Prediction> predictions) {
    return predictions.stream().map(answer -> Double.valueOf(answer.text())).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"last", "mean", "max"})
  void learnsFromAWindowWithEachPooling(String pooling) {
    try (Model model =
        small("gru").on(LAGGED).set("pooling", pooling).set("train.rate", 0.03).run()) {
      Scores scores = model.evaluate(table("x,y", 1000, 1200, Samples::lagged));
      assertThat(scores.get("mse")).isLessThan(scores.get("running_mean_mse") / 4);
    }
  }

  @Test
  void scoresAreInTheDatasUnitsAndSkipRowsWithoutATarget() {
    String text = "x,y\n0,10\n1,16\n2,\n3,19\n";
    try (Model model =
        small("rnn").on(Source.ofText("train", "x,y\n0,4\n1,12\n")).set("dev-share", 0).run()) {
      List<Double> given = numbers(model.predict(text));
      double errors =
          Math.pow(given.get(0) - 10, 2)
              + Math.pow(given.get(1) - 16, 2)
              + Math.pow(given.get(3) - 19, 2);
      Scores scores = model.evaluate(Source.ofText("test", text));
      assertThat(scores.count()).isEqualTo(3);
      assertThat(scores.get("mse")).isCloseTo(errors / 3, within(0.01));
      // Before the first target, both baselines answer with the training mean of 8.
      assertThat(scores.get("last_value_mse")).isEqualTo((4 + 36 + 9) / 3.0);
      assertThat(scores.get("running_mean_mse")).isEqualTo((4 + 36 + 36) / 3.0);
    }
  }

  @Test
  void aLoneColumnIsForecastFromItsOwnPast() {
    Source wave = table("level", 0, 300, t -> String.valueOf(100 + 10 * (t % 3)));
    try (Model model = small("lstm").on(wave).set("train.rate", 0.03).run()) {
      assertThat(model.evaluate(wave).count()).isEqualTo(299);
      List<Double> next = numbers(model.predict("100\n110\n120\n100\n"));
      assertThat(next.get(2)).isCloseTo(100, within(1.0));
      assertThat(next.get(3)).isCloseTo(110, within(1.0));
    }
  }

  @Test
  void aForecastCannotSeeItsAnswer() {
    try (Model model =
        small("gru")
            .on(table("x,y", 0, 400, t -> t % 2 + "," + Samples.noise(t)))
            .set("forecast", true)
            .run()) {
      assertThat(model.info().scores().get("dev").get("mse")).isGreaterThan(0.2);
    }
  }

  @Test
  void heldOutRowsHaveNoSayInTheScaling() {
    List<List<Prediction>> answers = new ArrayList<>();
    for (String end : List.of("1,1", "1e6,-1e6")) {
      Source source = table("x,y", 0, 100, t -> t < 90 ? Samples.lagged(t) : end);
      try (Model model = small("rnn").on(source).set("train.epochs", 1).run()) {
        answers.add(model.predict("x\n0.5\n"));
      }
    }
    assertThat(answers.get(1)).isEqualTo(answers.get(0));
  }

  @Test
  void aStoredModelAnswersEachRowWithOrWithoutItsTarget(@TempDir Path folder) {
    Path file = folder.resolve("model.safetensors");
    List<Prediction> answers;
    try (Model model = small("lstm").on(LAGGED).set("train.epochs", 1).saveTo(file).run()) {
      answers = model.predict("date,x,y\n2024-01-01,0.5,1\n2024-01-02,-0.5,2\n");
    }
    try (Model model = Samples.ESPALIER.load(file)) {
      assertThat(model.predict("X;Date\n-0,5;2024-01-02\n0,5;2024-01-01\n"))
          .containsExactly(answers.get(1), answers.get(0));
    }
    assertThat(answers.get(0).fields()).containsOnlyKeys("time", "value");
  }

  @Test
  void learnsToAddTheMarkedNumbersOfEachSequence() {
    Source addition = Espalier.generated("addition");
    try (Model model =
        small("gru")
            .on(addition)
            .set("addition.steps", 6)
            .set("addition.sequences", 1000)
            .set("train.rate", 0.03)
            .run()) {
      Scores fresh = model.evaluate(addition);
      assertThat(fresh.count()).isEqualTo(1000);
      assertThat(fresh.get("running_mean_mse")).isCloseTo(1 / 6.0, within(0.02));
      assertThat(fresh.get("mse")).isLessThan(0.01);
    }
  }

  @Test
  void additionMarksOneStepInEachHalf() {
    List<String[]> rows =
        new AdditionGenerator(new AdditionGenerator.Options(4, 50))
            .generate(new SplittableRandom(1))
            .lines()
            .skip(1)
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).hasSize(200);
    for (int start = 0; start < rows.size(); start += 4) {
      List<String[]> steps = rows.subList(start, start + 4);
      assertThat(steps.stream().map(row -> row[2]).collect(Collectors.joining()))
          .matches("(01|10){2}");
      double sum =
          steps.stream()
              .filter(r -> r[2].equals("1"))
              .mapToDouble(r -> Double.parseDouble(r[1]))
              .sum();
      assertThat(Double.parseDouble(steps.get(3)[3])).isCloseTo(sum, within(1e-9));
    }
  }
}
