package dev.espalier.forecast;

import static dev.espalier.forecast.Tables.START;
import static dev.espalier.forecast.Tables.lines;
import static dev.espalier.forecast.Tables.noise;
import static dev.espalier.forecast.Tables.rows;
import static dev.espalier.forecast.Tables.training;
import static dev.espalier.forecast.Tables.values;
import static dev.espalier.forecast.Tables.weekly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ForecastTaskTest {
  private static final String DAILY =
      "date,sales\n" + rows(0, 200, day -> START.plusDays(day) + "," + (weekly(day) + noise(day)));

  @Test
  void seriesOfAnyScaleInAnyOrderGoOnFromTheirOwnEnds() {
    String table =
        "shop,date,y\n"
            + rows(
                0,
                200,
                i -> {
                  int day = i / 2 * 37 % 100;
                  return i % 2 == 0
                      ? "\"a,b\"," + START.plusDays(day) + "," + weekly(day) / 1000
                      : "c," + START.plusDays(day + 5L) + "," + weekly(day) * 1e6;
                });
    try (Model model = training(table).set("horizon", 2).run()) {
      List<String> lines = lines(model, table);
      assertThat(lines)
          .map(line -> line.replaceFirst(",[^,]*$", ""))
          .containsExactly(
              "shop,date",
              "\"a,b\",2023-04-11",
              "\"a,b\",2023-04-12",
              "c,2023-04-16",
              "c,2023-04-17");
      assertThat(values(lines)[1] * 1000).isCloseTo(weekly(101), within(0.2));
      assertThat(values(lines)[2] / 1e6).isCloseTo(weekly(100), within(0.2));
    }
  }

  @Test
  void aTrendIsFollowedBeyondTheTrainedRange() {
    IntFunction<String> row =
        day -> START.plusDays(day) + "," + (weekly(day) + 3 * day + 0.2 * noise(day));
    try (Model model = training("date,y\n" + rows(0, 200, row)).run()) {
      Scores scores = model.evaluate(Source.ofText("test", "date,y\n" + rows(1000, 1100, row)));
      assertThat(scores.get("mse")).isLessThan(0.5);
      assertThat(scores.get("seasonal_naive_mae")).isCloseTo(21, within(0.1));
    }
  }

  @Test
  void aKnownColumnActsOnItsOwnDay() {
    String past =
        "date,promo,sales\n"
            + rows(
                0,
                200,
                day ->
                    START.plusDays(day)
                        + (noise(-day) > 0.5
                            ? ",yes," + (weekly(day) + 30)
                            : ",no," + weekly(day)));
    try (Model model = training(past).set("known", "promo").set("horizon", 2).run()) {
      assertThat(values(lines(model, past + "2023-07-20,no,\n2023-07-21,yes,\n")))
          .containsExactly(new double[] {weekly(200), weekly(201) + 30}, within(1.0));
      assertThat(lines(model, past + "2023-07-20,no,\n2023-07-21,,\n")).hasSize(2);
      String smaller = past.replaceAll("(\\.\\d+)\n", "$1e-3\n");
      assertThat(values(lines(model, smaller + "2023-07-20,yes,\n"))[0] * 1000)
          .isCloseTo(weekly(200) + 30, within(1.0));
      assertThatThrownBy(() -> model.predict(past))
          .hasMessageContaining(
              "the future of 'promo' is not given; add 2 rows from 2023-07-20 on");
    }
  }

  @Test
  void heldOutValuesReachNeitherTheScalingNorTheWeights() {
    String changed =
        DAILY.substring(0, DAILY.indexOf(START.plusDays(180).toString()))
            + rows(180, 200, day -> START.plusDays(day) + ",1e6");
    UnaryOperator<Training> untuned =
        run -> run.set("blend", false).set("train.refit", false).set("train.epochs", 1);
    try (Model plain = untuned.apply(training(DAILY)).run();
        Model other = untuned.apply(training(changed)).run()) {
      assertThat(lines(other, DAILY)).isEqualTo(lines(plain, DAILY));
      assertThat(other.evaluate(Source.ofText("test", DAILY)))
          .isEqualTo(plain.evaluate(Source.ofText("test", DAILY)));
    }
  }

  @Test
  void everyWholeWindowIsScoredBesideTheBaselines() {
    try (Model model =
        training("y\n" + rows(0, 40, i -> "" + i))
            .set("window", 4)
            .set("horizon", 2)
            .set("season", 2)
            .set("train.dev-share", 0)
            .run()) {
      Scores scores = model.evaluate(Source.ofText("test", "y\n" + rows(1, 8, i -> "" + i)));
      assertThat(scores.count()).isEqualTo(2);
      assertThat(scores.get("last_value_mse")).isEqualTo(2.5);
      assertThat(scores.get("last_value_scaled_mse"))
          .isCloseTo(2.5 * 12 / (40 * 40 - 1), within(1e-9));
      assertThat(scores.get("last_value_mase")).isEqualTo(0.75);
      assertThat(scores.get("seasonal_naive_smape"))
          .isCloseTo((4.0 / 8 + 2 * 4.0 / 10 + 4.0 / 12) / 4, within(1e-9));
      assertThat(scores.get("linear_mse")).isLessThan(0.01);
    }
  }

  @Test
  void aRangeCoversItsShareOfNewData() {
    IntFunction<String> row = day -> START.plusDays(day) + "," + (weekly(day) + noise(day));
    try (Model model =
        training("date,y\n" + rows(0, 2000, row))
            .set("quantiles", "0.9,0.1")
            .set("window", 28)
            .run()) {
      assertThat(
              model
                  .evaluate(Source.ofText("test", "date,y\n" + rows(3000, 4000, row)))
                  .get("coverage"))
          .isBetween(0.74, 0.86);
      assertThat(lines(model, DAILY.replace("sales", "y")).get(0))
          .isEqualTo("date,y,y_q0.1,y_q0.9");
    }
  }

  @Test
  void aSeasonIsFoundInSeriesWithoutDatesThatLieInRows() {
    IntFunction<String> values =
        count ->
            rows(0, count, i -> "" + (10 + i % 5 * (i % 5)))
                .replace('\n', ',')
                .replaceFirst(",$", "");
    String table =
        rows(0, 61, i -> "V" + i).replace('\n', ',').replaceFirst(",$", "\n")
            + "a,"
            + values.apply(60)
            + "\nb,"
            + values.apply(58)
            + ",,\n";
    try (Model model = training(table).run()) {
      List<String> lines = lines(model, table);
      assertThat(lines).hasSize(11).first().isEqualTo("id,time,value");
      assertThat(lines.get(6)).startsWith("b,59,");
      assertThat(values(lines))
          .containsExactly(new double[] {10, 11, 14, 19, 26, 19, 26, 10, 11, 14}, within(0.3));
    }
  }

  @Test
  void aWideTableMayHaveGapsAndAConstantOrEmptyColumn() {
    String table =
        "date,a,b\n"
            + rows(
                0,
                100,
                day -> START.plusDays(day) + "," + (day % 11 == 3 ? "" : weekly(day)) + ",7");
    try (Model model = training(table).set("horizon", 1).run()) {
      assertThat(lines(model, table).get(1)).matches("2023-04-11,(5[89]|60)\\.\\d+,7");
      assertThat(lines(model, "date,a,b\n2024-01-01,3,\n"))
          .containsExactly("date,a,b", "2024-01-02,3,");
    }
  }

  @Test
  void refusesWhatIsNoQuantileAndASeriesOfOneValue() {
    assertThatThrownBy(() -> training(DAILY).set("quantiles", "10,90").run())
        .hasMessageContaining("'10' is no quantile");
    assertThatThrownBy(() -> training("date,y\n2023-01-01,1\n").run())
        .hasMessageContaining("no series has two values");
  }
}
