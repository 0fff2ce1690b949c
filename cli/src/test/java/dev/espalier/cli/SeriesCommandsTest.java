package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
