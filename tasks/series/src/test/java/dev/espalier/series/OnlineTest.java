package dev.espalier.series;

import static dev.espalier.series.Samples.noise;
import static dev.espalier.series.Samples.small;
import static dev.espalier.series.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Model;
import dev.espalier.core.OnlineModel;
import dev.espalier.core.Training;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OnlineTest {
  private static final String HEADER = "x,y";
  private static final int ROWS = 12;

  @TempDir Path folder;

  private static List<Prediction> answers(Training training, Source source) {
    List<Prediction> answers = new ArrayList<>();
    try (OnlineModel model = training.online()) {
      model.learn(source, answers::add);
    }
    return answers;
  }

  /** The prediction of each row's target; in a forecast, from the second row on. */
  private static List<Prediction> answers(boolean forecast, IntFunction<String> row) {
    return answers(small("lstm").set("forecast", forecast), table(HEADER, 0, ROWS, row));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noPredictionDependsOnItsOwnOrALaterTarget(boolean forecast) {
    List<Prediction> usual = answers(forecast, Samples::lagged);
    for (int first = 0; first < ROWS - 1; first++) {
      int from = first;
      List<Prediction> changed =
          answers(forecast, t -> t < from ? Samples.lagged(t) : noise(t) + "," + -1e6 * (t + 1));
      int unaffected = forecast ? first : first + 1;
      assertThat(changed.subList(0, unaffected)).isEqualTo(usual.subList(0, unaffected));
      assertThat(changed.get(unaffected)).isNotEqualTo(usual.get(unaffected));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theScoresAreThoseOfThePredictionsAndTheBaselines(boolean forecast) {
    double[] targets = {10, 16, 13, 19};
    List<Prediction> answers = new ArrayList<>();
    try (OnlineModel model = small("gru").set("forecast", forecast).online()) {
      model.learn(table(HEADER, 0, 4, t -> noise(t) + "," + targets[t]), answers::add);
      double sum = 0;
      for (int t = 1; t < targets.length; t++) {
        sum +=
            Math.pow(Double.parseDouble(answers.get(forecast ? t - 1 : t).text()) - targets[t], 2);
      }
      Scores scores = model.scores();
      assertThat(scores.count()).isEqualTo(3);
      assertThat(scores.get("accumulated_error")).isCloseTo(sum, within(1e-3));
      assertThat(scores.get("mse")).isCloseTo(sum / 3, within(1e-3));
      assertThat(scores.get("last_value_mse")).isEqualTo((36 + 9 + 36) / 3.0);
      assertThat(scores.get("running_mean_mse")).isEqualTo((36 + 0 + 36) / 3.0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void savingAndResumingChangesNoBit(boolean forecast) throws IOException {
    // The second source starts with a gap, which only the saved window can fill.
    IntFunction<String> row = t -> t == 20 ? ",5000" : Samples.lagged(t);
    Supplier<Training> run = () -> small("lstm").set("forecast", forecast).set("warmup", 30);
    Path whole = folder.resolve("whole");
    Path parts = folder.resolve("parts");
    List<Prediction> expected = answers(run.get().seed(7).saveTo(whole), table(HEADER, 0, 40, row));
    List<Prediction> actual = answers(run.get().seed(7).saveTo(parts), table(HEADER, 0, 20, row));
    actual.addAll(answers(run.get().saveTo(parts).resume(), table(HEADER, 20, 40, row)));
    assertThat(actual).isEqualTo(expected);
    assertThat(Files.readAllBytes(parts)).isEqualTo(Files.readAllBytes(whole));
  }

  @Test
  void noPredictionForASequenceDependsOnItsTarget() {
    IntFunction<String> row = t -> t / 3 + "," + Samples.lagged(t);
    IntFunction<String> changed = t -> t < 9 ? row.apply(t) : t / 3 + "," + noise(t) + ",-1e6";
    List<Prediction> usual = answers(small("lstm"), table("id,x,y", 0, 15, row));
    List<Prediction> other = answers(small("lstm"), table("id,x,y", 0, 15, changed));
    assertThat(other.subList(0, 4)).isEqualTo(usual.subList(0, 4));
    assertThat(other.get(4)).isNotEqualTo(usual.get(4));
  }

  @ParameterizedTest
  @CsvSource({"ef-rnn,sgd", "ef-gru,sgd", "ef-lstm,sgd", "lstm,eg", "ef-lstm,eg"})
  void theEnergyEfficientCellsAndUpdatesLearn(String cell, String optimizer) {
    try (OnlineModel model = small(cell).set("optimizer", optimizer).set("rate", 0.02).online()) {
      model.learn(table(HEADER, 0, 2000, Samples::lagged));
      assertThat(model.scores().get("mse"))
          .isLessThan(0.8 * model.scores().get("running_mean_mse"));
    }
  }

  @Test
  void equation29SurvivesBiasesThatStartAtZero() {
    Training printed = small("ef-lstm").set("optimizer", "ef-eg").set("two-sided", false);
    try (OnlineModel model = printed.online()) {
      model.learn(table(HEADER, 0, 50, Samples::lagged));
      assertThat(model.scores().get("mse")).isFinite();
    }
  }

  @Test
  void itLearnsAndItsFileIsAModelLikeAnyOther() {
    Path file = folder.resolve("model");
    try (OnlineModel model = small("gru").set("train.rate", 0.01).saveTo(file).online()) {
      model.learn(table(HEADER, 0, 2000, Samples::lagged));
      assertThat(model.scores().get("mse")).isLessThan(model.scores().get("running_mean_mse") / 4);
    }
    try (Model model = Samples.ESPALIER.load(file)) {
      Scores scores = model.evaluate(table(HEADER, 5000, 5200, Samples::lagged));
      assertThat(scores.get("mse")).isLessThan(scores.get("running_mean_mse") / 10);
      assertThat(model.info().parameters()).isEqualTo(3 * 8 * (1 + 8 + 1) + 8 + 9);
    }
  }

  @Test
  void aModelTrainedInBatchesCanGoOnOnline() {
    Path file = folder.resolve("model");
    Source rows = table(HEADER, 0, 400, Samples::lagged);
    small("gru").on(rows).set("train.rate", 0.03).saveTo(file).run().close();
    try (OnlineModel model = small("gru").set("train.rate", 0.001).saveTo(file).resume().online()) {
      model.learn(table(HEADER, 400, 450, Samples::lagged));
      assertThat(model.scores().get("mse")).isLessThan(model.scores().get("running_mean_mse") / 4);
    }
  }

  @Test
  void everyRowOrSequenceIsAnsweredThoughItHasNoTarget() {
    assertThat(answers(small("rnn"), Source.ofText("rows", "x,y\n1,2\n2,\n3,4\n"))).hasSize(3);
    assertThat(answers(small("rnn"), Source.ofText("ids", "id,x,y\na,1,\na,2,3\nb,1,\nc,2,2\n")))
        .map(answer -> answer.fields().get("id"))
        .containsExactly("a", "b", "c");
  }

  @Test
  void theRowsBeforeABadOneAreKept() {
    Path file = folder.resolve("model");
    assertThatThrownBy(
            () ->
                answers(
                    small("rnn").saveTo(file), Source.ofText("rows", "x,y\n1,2\n2,3\n3,four\n")))
        .hasMessageContaining("rows:4");
    try (OnlineModel model = small("rnn").saveTo(file).resume().online()) {
      assertThat(model.rows()).isEqualTo(2);
    }
    assertThatThrownBy(() -> small("gru").saveTo(file).resume().online())
        .hasMessageContaining("holds 'rnn'");
  }

  @Test
  void divergenceStopsItAndWritesNothing() {
    Path file = folder.resolve("model");
    Training wild =
        small("rnn").set("optimizer", "sgd").set("rate", 1e30).set("clip", 0).saveTo(file);
    assertThatThrownBy(() -> answers(wild, table(HEADER, 0, 100, Samples::lagged)))
        .hasMessageContainingAll("at row", "train.rate");
    assertThat(file).doesNotExist();
  }

  @Test
  void anOptionThatWouldDoNothingIsRefused() {
    assertThatThrownBy(() -> small("rnn").set("epochs", 3).online())
        .hasMessageContaining("train.epochs has no effect");
  }
}
