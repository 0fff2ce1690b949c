package dev.espalier.cli.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.espalier.cli.Outcome;
import dev.espalier.core.ModelInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatCommandsTest {
  private static final String DATA =
      " --task classify --train generated:reviews --epochs 1 --set embedding=8 --set hidden=8";

  @TempDir Path folder;

  @Test
  void outHoldsWhatTheCommandWritesWithoutFolds() {
    Path plain = folder.resolve("plain");
    Path folded = folder.resolve("folded");
    Outcome.of("train --model rnn --out ?" + DATA, plain).result();

    assertThat(Outcome.of("train --model rnn --folds 2 --out ?" + DATA, folded).result())
        .containsPattern("(?m)^fold  accuracy [01]\\.\\d{4} ± 0\\.\\d{4}  .*  runs 2$");
    assertThat(folded).hasSameBinaryContentAs(plain);
  }

  @Test
  void jsonHasTheTestScoresOfEachSeedOfARecipe() throws IOException {
    Path recipe = Files.writeString(folder.resolve("r.yaml"), "seeds: 2\ntest: generated:reviews");
    String json =
        Outcome.of("train ? --model rnn --json --out ?" + DATA, recipe, folder.resolve("m"))
            .result();

    JsonObject model = JsonParser.parseString(json).getAsJsonArray().get(0).getAsJsonObject();
    assertThat(model.get("model").getAsString()).isEqualTo("rnn");
    assertThat(model.getAsJsonArray("runs"))
        .map(run -> run.getAsJsonObject().get("accuracy").getAsDouble())
        .containsExactly(testAccuracy("m"), testAccuracy("m.seed-2"));
  }

  private double testAccuracy(String file) {
    return ModelInfo.read(folder.resolve(file)).scores().get("test").get("accuracy");
  }

  @Test
  void compareTellsNoiseFromADifference() {
    String out =
        Outcome.of(
                "compare --models gru,lstm,rnn --seeds 3 --set rate=0.03 --set rnn:rate=0" + DATA)
            .result();

    assertThat(out)
        .containsPattern("(gru against lstm|lstm against gru): dev accuracy .*, within the noise")
        .containsPattern("rnn against .*, a significant difference");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --seeds 0           | --seeds cannot be '0'
          --folds 1           | --folds cannot be '1'
          --seeds 2 --folds 2 | give only one
          --seeds 2 --dev -   | cannot be a pipe
          """)
  void faultsAreRefused(String flags, String message) {
    Outcome.of("train --model rnn --out ? " + flags + DATA, folder.resolve("m"))
        .assertRefused(message);
  }
}
