package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesCommandsTest {
  private static final String ONLINE = "online --task regress --model ef-lstm --set hidden=5";
  private static final String ROWS = "x,y\n1,10\n2,16\n3,13\n";

  @Test
  void onlinePrintsEachPredictionAndResumes(@TempDir Path folder) {
    Path file = folder.resolve("model");
    Outcome first = Outcome.reading(ROWS, ONLINE + " --out ?", file);
    assertThat(first.result()).hasLineCount(3).startsWith("0.0\n10.0\n");
    assertThat(first.err()).contains("last_value_mse 22.5000", "count 2");

    Outcome second =
        Outcome.reading("y,x\n19,4\n", ONLINE + " --resume --quiet --json --out ?", file);
    assertThat(second.result())
        .hasLineCount(1)
        .contains("\"count\":3", "\"running_mean_mse\":24.0");
    assertThat(Outcome.reading("x\n5\n", "predict ?", file).result()).hasLineCount(1);
    assertThat(Outcome.of("info ?", file).result())
        .containsPattern("ef-lstm \\(1 in, 5 out\\): multiplications a step +40, against 135");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date,v 2024-01-01,1 2024-01-02,3 2024-01-03,2 2024-01-09,1 | input:5: no rows for 5 days",
        "ts,v 10,1 20,3 30,2 60,1 | no rows for 2 steps of 10,",
        "date,v 2024-01-01,1 2024-01-01,3 2024-01-02,2 | input:3: 1 of 3 rows repeat the time",
        "time,v 2024-03-31T01:30,1 2024-03-31T01:45,3 2024-03-31T03:00,2 | the local clock",
        "valve,v 0,1 0,3 0,2 | nothing from valve: constant",
        "id,v a,1 a,3 b,2 b,1 | each id gives one example",
        "date,v 2024-01-04,1 2024-01-05,3 2024-01-08,2 2024-01-09,1 | ''",
        "date,v 2024-01,1 2024-02,3 2024-03,2 2024-04,1 | ''",
        "date,v 20240130,1 20240131,3 20240201,2 20240202,1 | ''"
      })
  void irregularSeriesAreReported(String rows, String warning) {
    PrintStream usual = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Outcome.reading(
              rows.replace(' ', '\n'),
              "train --task regress --model rnn --train - --epochs 1 --set hidden=2")
          .result();
    } finally {
      System.setErr(usual);
    }
    assertThat(log.toString(UTF_8)).contains(warning);
    assertThat(log.toString(UTF_8).contains("no rows")).isEqualTo(warning.contains("no rows"));
  }

  @Test
  void infoCallsTheEnergyAnEstimate() {
    assertThat(Outcome.of("info ef-lstm").result())
        .contains("1187.2 pJ, against 2451.2 pJ: an estimate");
  }

  @Test
  void onlineRefusesWhatItCannotLearnFrom() {
    Outcome.reading(ROWS, "online --task classify --model gru")
        .assertRefused("cannot learn online");
    Outcome.reading("", ONLINE).assertRefused("no row to learn from");
  }
}
