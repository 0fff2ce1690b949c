package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Prediction;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProbabilitiesTest {
  @Test
  void anAnswerHasThatOfEveryLabel(@TempDir Path folder) throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("t.csv"), "text,label\ngood film,a\nbad film,b\nodd film,c\n");
    Path file = folder.resolve("model");
    Outcome.of("train --task classify --model gru --train ? --out ? --epochs 1", data, file)
        .result();
    try (Model model = Espalier.create().load(file)) {
      Prediction answer = model.predict("good").get(0);
      assertThat(answer.probabilities())
          .containsOnlyKeys("a", "b", "c")
          .containsEntry(answer.text(), answer.number("probability"));
      assertThat(answer.probabilities().values().stream().reduce(0.0, Double::sum))
          .isCloseTo(1, within(1e-6));
    }
    assertThat(Outcome.of("predict ? ? --json", file, data).result())
        .containsPattern("\"probabilities\": ?\\{\"a\": ?0\\.\\d+, ?\"b\"");
  }
}
