package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefaultModelTest {
  private static final String ROWS =
      "words,verdict,source\n" + "a fine day,good,x\na poor day,bad,y\n".repeat(20);
  private static final String RUN =
      "train --task classify --epochs 1 --set hidden=8 --set label-column=verdict --train ?";

  @TempDir Path folder;

  private Path data() throws IOException {
    return Files.writeString(folder.resolve("days.csv"), ROWS);
  }

  @Test
  void theTaskChoosesTheModelAndItsBaselineIsShownApart() throws IOException {
    Outcome outcome = Outcome.of(RUN, data());
    assertThat(outcome.result()).hasLineCount(1).startsWith("dev  accuracy");
    assertThat(outcome.err()).contains("training hybrid", "baseline linear: dev  accuracy 1.0000");
  }

  @Test
  void theBaselineIgnoresHowTheModelTrains() throws IOException {
    assertThat(
            Outcome.of(RUN + " --model gru --set rate=0 --set stack.layers=2 --seeds 2", data())
                .err())
        .contains("baseline linear: dev  accuracy 1.0000 ± 0.0000");
  }

  @Test
  void thereIsNoBaselineIfItIsRefusedOrIsTheModelOrTheDataIsAPipe() throws IOException {
    for (Outcome outcome :
        List.of(
            Outcome.of(RUN + " --no-baseline", data()),
            Outcome.of(RUN + " --model linear", data()),
            Outcome.reading(ROWS, RUN, "-"))) {
      assertThat(outcome.result()).startsWith("dev");
      assertThat(outcome.err()).doesNotContain("baseline");
    }
  }

  @Test
  void everyTaskNamesAModelThatIsInstalled() {
    Espalier espalier = Espalier.create();
    List<String> names = espalier.components().stream().map(ComponentInfo::name).toList();
    assertThat(espalier.components())
        .filteredOn(component -> component.kinds().contains("task"))
        .isNotEmpty()
        .allSatisfy(task -> assertThat(espalier.defaultModel(task.name())).isIn(names));
  }
}
