package dev.espalier.anomaly;

import static dev.espalier.anomaly.Samples.noise;
import static dev.espalier.anomaly.Samples.table;
import static dev.espalier.anomaly.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForecastErrorTest {
  private static final String HEADER = "wave,flow,heat,valve";
  private static final int LATER = 1000;
  private static Model model;

  @BeforeAll
  static void train(@TempDir Path folder) {
    Path file = folder.resolve("model.safetensors");
    training().on(table(HEADER, 600, t -> row(t, 0, 0, 0))).saveTo(file).run().close();
    model = Samples.ESPALIER.load(file);
  }

  @AfterAll
  static void close() {
    model.close();
  }

  private static Training training() {
    return Samples.ESPALIER.train("anomaly", "forecast-error");
  }

  private static double wave(int t) {
    return 10 * Math.sin(2 * Math.PI * t / 24) + noise(t) / 2;
  }

  /** A season, a level, a drift and a constant, with what is added to three of them. */
  private static String row(int t, double wave, double flow, double valve) {
    return (wave(t) + wave)
        + ","
        + (30 + noise(-t) + flow)
        + ","
        + (t / 10.0 + noise(t + 9999) / 10)
        + ","
        + valve;
  }

  private static List<Integer> flagged(List<Prediction> answers) {
    return IntStream.range(0, answers.size())
        .filter(i -> answers.get(i).number("score") > 0)
        .boxed()
        .toList();
  }

  private static List<Prediction> predict(int rows, IntFunction<String> row) {
    return model.predict(text(HEADER, rows, row));
  }

  @Test
  void aDriftFarBeyondTheTrainingDataIsNoAnomaly() {
    assertThat(flagged(predict(500, t -> row(LATER + t, 0, 0, 0)))).hasSizeLessThan(5);
  }

  @Test
  void aValueThatIsUsualButOutOfSeasonIsFlagged() {
    List<Prediction> answers = predict(100, t -> row(24 * 50 + t, t == 54 ? -10 : 0, 0, 0));
    assertThat(flagged(answers)).contains(54).allMatch(t -> t >= 54 && t < 62);
    assertThat(answers.get(54).fields()).containsEntry("column", "wave");
  }

  @Test
  void aChangeInAConstantColumnIsFlaggedEvenInTheFirstRow() {
    assertThat(flagged(predict(40, t -> row(LATER + t, 0, 0, t % 20 == 0 ? 0.01 : 0))))
        .containsExactly(0, 20);
  }

  @Test
  void aLastingShiftIsOneEventAndIsScoredRowByRow() {
    // The labels go on for 100 rows after the shift, and those are missed.
    Source source =
        table(
            HEADER + ",label",
            400,
            t -> row(LATER + t, 0, t >= 100 && t < 300 ? 5 : 0, 0) + (t >= 100 ? ",1" : ",0"));
    List<Exhibit> exhibits = new ArrayList<>();
    Scores scores = model.evaluate(source, exhibits::add);
    assertThat(scores.get("f1")).isBetween(0.79, 0.83);
    assertThat(scores.get("false_alarms")).isLessThan(0.02);
    assertThat(exhibits)
        .filteredOn(Exhibit.Listing.class::isInstance)
        .flatMap(listing -> ((Exhibit.Listing) listing).rows())
        .map(Object::toString)
        .anyMatch(event -> event.matches("\\[line 102, line 30\\d, 20\\d, .*, flow]"));
  }

  @Test
  void theFalseAlarmRateHoldsOnNewRows() {
    try (Model loose =
        training()
            .set("flag-share", 0.1)
            .set("epochs", 2)
            .on(table("v,label", 1500, t -> noise(t) + ",0"))
            .run()) {
      assertThat(loose.evaluate(table("v,label", 1500, t -> noise(-t) + ",0")).get("false_alarms"))
          .isBetween(0.04, 0.14);
    }
  }

  @Test
  void aSpikeInTheTrainingDataDoesNotHideSmallerOnes() {
    Source spiked = table("v", 400, t -> "" + (t == 200 ? 20 : noise(t)));
    try (Model trained = training().set("epochs", 2).on(spiked).run()) {
      assertThat(flagged(trained.predict(text("v", 60, t -> "" + (t == 50 ? 8 : noise(-t))))))
          .containsExactly(50);
    }
  }

  @Test
  void eachRowOfALongTableIsScoredWithinItsSeries() {
    IntFunction<String> rows = t -> (t % 2 == 0 ? "a," : "b,") + (t == 301 ? 9 : noise(t));
    try (Model both = training().set("epochs", 1).on(table("id,v", 300, rows)).run()) {
      List<Prediction> answers = both.predict(text("id,v", 310, rows));
      assertThat(answers).hasSize(310);
      assertThat(answers.get(301).fields()).containsEntry("id", "b").containsEntry("anomaly", true);
      assertThat(answers.get(302).fields())
          .containsEntry("id", "a")
          .containsEntry("anomaly", false);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"forecast-error", "svdd", "oc-svm"})
  void theFirstRowsOfAFileRaiseNoMoreAlarmsThanOthers(String detector) {
    try (Model trained =
        Samples.ESPALIER
            .train("anomaly", detector)
            .set("epochs", 3)
            .on(table("v", 400, t -> "" + wave(t)))
            .run()) {
      int alarms =
          IntStream.range(LATER, LATER + 24)
              .map(from -> flagged(trained.predict(text("v", 15, t -> "" + wave(from + t)))).size())
              .sum();
      assertThat(alarms).isLessThan(24 * 15 / 20);
    }
  }

  @Test
  void optionsThatCannotApplyAreRefused() {
    Source source = table("v", 50, t -> "" + noise(t));
    assertThatThrownBy(training().set("window", 1).on(source)::run)
        .hasMessageContaining("set window to 2");
    assertThatThrownBy(training().set("use-labels", true).on(source)::run)
        .hasMessageContaining("cannot learn from labels");
  }
}
