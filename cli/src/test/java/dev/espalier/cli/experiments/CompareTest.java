package dev.espalier.cli.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.espalier.cli.Outcome;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.core.ModelInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
  private static final String RUN =
      "compare --task classify --train generated:reviews --epochs 1 --set embedding=8";

  @TempDir Path folder;

  private static List<List<String>> table(Outcome outcome) {
    return outcome.out().lines().map(line -> List.of(line.split(" {2,}"))).toList();
  }

  private ModelInfo kept(String model) {
    return ModelInfo.read(folder.resolve(model + ".safetensors"));
  }

  @Test
  void eachRowIsWhatTrainWouldGiveWithTheBestFirst() {
    Outcome outcome = Outcome.of(RUN + " --set hidden=8 --models rnn,gru,lstm --out ?", folder);
    outcome.result();
    List<List<String>> table = table(outcome);

    assertThat(table.get(0))
        .containsExactly(
            "model", "dev accuracy", "dev f1", "hidden", "parameters", "training", "predictions/s");
    List<List<String>> rows = table.subList(1, table.size() - 1);
    assertThat(table.get(table.size() - 1)).startsWith("linear");
    assertThat(rows)
        .hasSize(3)
        .map(row -> row.get(1))
        .isSortedAccordingTo(Comparator.reverseOrder());
    for (List<String> row : rows) {
      assertThat(
              Outcome.of(RUN.replace("compare", "train") + " --set hidden=8 --model ?", row.get(0))
                  .result())
          .startsWith("dev  accuracy " + row.get(1) + "  f1 " + row.get(2));
      assertThat(row.get(4)).isEqualTo(Text.format("%,d", kept(row.get(0)).parameters()));
      assertThat(row.get(6)).matches("[1-9][\\d,]+");
    }
  }

  @Test
  void modelsAreBroughtToOneSize() {
    Outcome.of(RUN + " --models rnn,lstm --parameters 50000 --out ?", folder).result();

    // One direction of a cell with g gates has g·h·(8 + h + 1) weights.
    assertThat(kept("rnn").options().get("classify")).containsEntry("hidden", "152");
    assertThat(kept("lstm").options().get("classify")).containsEntry("hidden", "72");
    assertThat(kept("lstm").parameters()).isCloseTo(50_000, withinPercentage(10));
  }

  @Test
  void anOptionGoesToTheModelsThatHaveItOrAreNamed() throws IOException {
    Path recipe =
        Files.writeString(
            folder.resolve("recipe.yaml"),
            """
            models: [gru, lstm, rnn]
            set:
              classify.hidden: 8
              forget-bias: 2
              gru:hidden: 16
              rnn:hidden: 24
              lstm:train.batch: 16
            """);
    Outcome.of(RUN + " ? --models gru,lstm --set batch=64 --out ?", recipe, folder).result();

    assertThat(kept("gru").options().get("classify")).containsEntry("hidden", "16");
    assertThat(kept("lstm").options().get("classify")).containsEntry("hidden", "8");
    assertThat(kept("lstm").options().get("lstm")).containsEntry("forget-bias", "2");
    assertThat(kept("lstm").options().get("train")).containsEntry("batch", "64");
    assertThat(folder.resolve("rnn.safetensors")).doesNotExist();
  }

  @Test
  void keysForTheModelOfARecipeDoNotStopAnotherFromTakingItsPlace() throws IOException {
    Path recipe =
        Files.writeString(folder.resolve("r.yaml"), "model: lstm\nset:\n  lstm:hidden: 16");
    Outcome.of(
            RUN.replace("compare", "train") + " ? --model gru --set hidden=8 --out ?",
            recipe,
            folder.resolve("gru.safetensors"))
        .result();

    assertThat(kept("gru").options().get("classify")).containsEntry("hidden", "8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --models gru,easy-first                          | easy-first
          --models gru,lsmt                                | lstm
          --models gru,gru                                 | names gru twice
          --models gru,rnn --set forget-bias=2             | nothing in use has the option 'forget-bias'
          --models gru,lstm --set grv:hidden=8             | options are set for [grv]
          --models gru --parameters 9000 --set hidden=8    | give only one
          --models gru --parameters many                   | cannot be 'many'
          --models gru --dev -                             | cannot be a pipe
          --seed 2                                         | needs --models
          """)
  void aFaultInAnyRunStopsAllBeforeTraining(String flags, String message) {
    Outcome.of(RUN + " " + flags).assertRefused(message);
  }

  @Test
  void aModelThatDivergesLeavesTheOthersTheirRows() {
    Outcome outcome =
        Outcome.of(RUN + " --set hidden=8 --models gru,rnn --set gru:rate=1e38 --set gru:clip=0");

    assertThat(table(outcome)).map(row -> row.get(0)).containsExactly("model", "rnn", "linear");
    assertThat(outcome.err()).contains("espalier: gru: training stopped");
    assertThat(outcome.status()).isEqualTo(1);
  }
}
