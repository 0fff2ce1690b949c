package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.espalier.api.Plugin;
import dev.espalier.api.task.Prediction;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.ModelInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String SMALL = " --set hidden=8 --set embedding=8";

  @TempDir static Path folder;
  private static Path data;
  private static Path model;
  private static Outcome trained;

  @BeforeAll
  static void train() throws IOException {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("text,label\n");
    for (int i = 0; i < 200; i++) {
      rows.append("film ")
          .append(random.nextInt(9))
          .append(i % 2 == 0 ? " is great,süß\n" : " is dull,sour\n");
    }
    data = Files.writeString(folder.resolve("my data.csv"), rows);
    model = folder.resolve("model.safetensors");
    trained =
        Outcome.of(
            "train --task classify --model gru --train ? --test ? --out ? --epochs 4 --set rate=0.03"
                + SMALL,
            data,
            data,
            model);
  }

  @Test
  void trainPrintsScoresAndKeepsProgressApart() {
    assertThat(trained.result())
        .isEqualTo(
            "dev  accuracy 1.0000  f1 1.0000  count 20\ntest  accuracy 1.0000  f1 1.0000  count 200\n");
    assertThat(trained.err())
        .containsPattern("epoch 4/4  loss .* dev accuracy")
        .doesNotContain("\r");
  }

  @Test
  void evalPrintsOneFlatObject() {
    JsonObject scores =
        JsonParser.parseString(Outcome.of("eval ? ? --json", model, data).result())
            .getAsJsonObject();
    assertThat(scores.keySet())
        .startsWith("count", "accuracy", "f1")
        .endsWith("count/süß", "precision/süß", "recall/süß", "f1/süß");
    assertThat(scores.get("count").getAsInt()).isEqualTo(200);
  }

  @Test
  void evalScoresEachLabel() {
    String rows = "text,label\nfilm is great,süß\nfilm is great,sour\nfilm is great,sour\n";
    assertThat(Outcome.reading(rows, "eval ? -", model).result())
        .isEqualTo(
            """
            accuracy 0.3333  f1 0.2500  count 3

            label  precision  recall  f1      count
            sour   0.0000     0.0000  0.0000  2
            süß    0.3333     1.0000  0.5000  1
            """);
  }

  @Test
  void predictAnswersEveryLine() {
    assertThat(Outcome.reading("film is great\n\nfilm is dull\n", "predict ?", model).result())
        .matches("süß\n(süß|sour)\nsour\n");
    assertThat(Outcome.of("predict ? ? --json", model, data).result())
        .hasLineCount(200)
        .startsWith("{\"label\":\"süß\",\"probability\":");
  }

  @Test
  void listAndInfoDescribeComponentsAndModels() {
    assertThat(Outcome.of("list --json").result())
        .contains(
            "{\"name\":\"lstm\",\"kind\":\"cell\"", "{\"name\":\"classify\",\"kind\":\"task\"");
    assertThat(Outcome.of("info train").result()).contains("train.test-share=0");
    assertThat(Outcome.of("info classify").result())
        .contains("classify.pooling=", "Other defaults");
    assertThat(Outcome.of("info ?", model).result())
        .containsPattern("train data +my data.csv sha256:")
        .containsPattern("classify.hidden +8");
  }

  @Test
  void everyInstalledDefaultNamesAnOption() {
    Espalier espalier = Espalier.create();
    assertThat(espalier.problems()).isEmpty();
    assertThat(
            espalier.components().stream()
                .flatMap(component -> component.defaults().keySet().stream()))
        .allMatch(espalier::hasOption);
  }

  @Test
  void aLanguageModelContinuesItsText() throws IOException {
    Path text = Files.writeString(folder.resolve("text.txt"), "one two three four\n".repeat(200));
    Path out = folder.resolve("text.safetensors");
    Outcome.of(
            "train --task language-model --model lstm --train ? --out ? --epochs 8 --set batch=2 --set rate=0.05"
                + SMALL,
            text,
            out)
        .result();
    assertThat(
            Outcome.of("generate ? --prompt ? --length 4 --temperature 0", out, "one two").result())
        .isEqualTo("one two three four\none\n");
  }

  @Test
  void aRecipeGivesWayToFlags() throws IOException {
    Path out = folder.resolve("recipe.safetensors");
    Path recipe =
        Files.writeString(
            folder.resolve("recipe.yaml"),
            """
            task: classify
            model: lstm
            train:
              - ${data}/my data.csv
            test: [generated:reviews, "${data}/my data.csv"]
            epochs: 9
            seed: 5
            data-seed: 8
            set:
              classify: {hidden: 100, pooling: mean}
              embedding: 6
              batch: ${embedding}
            """);
    Outcome.of("train ?", recipe).assertRefused("recipe.yaml:4: ${data} has no value");
    String scores =
        Outcome.of(
                "train ? --model rnn --epochs 1 --set hidden=4 --set ? --out ?",
                recipe,
                "data=" + folder,
                out)
            .result();
    assertThat(scores).hasLineCount(3).contains("test generated:reviews  ", "test " + data + "  ");
    ModelInfo info = ModelInfo.read(out);
    assertThat(info.model()).isEqualTo("rnn");
    assertThat(info.seed()).isEqualTo(5);
    assertThat(info.provenance()).containsEntry("data seed", "8");
    assertThat(info.options().get("classify"))
        .containsEntry("hidden", "4")
        .containsEntry("pooling", "mean")
        .containsEntry("embedding", "6");
    assertThat(info.options().get("train"))
        .containsEntry("epochs", "1")
        .containsEntry("batch", "6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "task: a\\ntask: b | :2: 'task' is given twice",
        "hidden: 3 | :1: a recipe has no key 'hidden'",
        "task: [a, b] | :1: task is a list",
        "just words | :1: this is not a mapping",
        "task: a\\n  model: b | mend the YAML"
      })
  void refusesABadRecipe(String text, String message) throws IOException {
    Outcome.of("train ?", Files.writeString(folder.resolve("bad.yaml"), text.translateEscapes()))
        .assertRefused(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--task clasify --model gru | did you mean 'classify'?",
        "--task classify --model lsmt | did you mean 'lstm'?",
        "--task classify --model gru --set hiden=3 | did you mean 'hidden'?",
        "--task classify --model gru --set lstm.layer-norm=true | nothing in use",
        "--task classify --model gru --set hidden | KEY=VALUE",
        "--task classify --model gru --epochs 0 | train.epochs cannot be '0'",
        "--task classify --model gru --seed x | the seed cannot be 'x'",
        "--task classify --model gru --threads 0 | threads is 0",
        "--task classify --model gru --runtime tpu | no runtime 'tpu'",
        "--task classify --model gru --encoding klingon | no encoding 'klingon'",
        "--task classify --model gru --plugins absent.jar | absent.jar: no such jar",
        "--task classify --model gru --test absent.csv | absent.csv",
        "--task classify --model gru --dev generated:review | did you mean 'reviews'?",
        "--task classify --model gru --epoch 3 | --epochs",
        "--task language-model --model gru --set bidirectional=true | causal"
      })
  void badInputGetsOneMessageAndDamagesNoModel(String flags, String message) throws IOException {
    byte[] before = Files.readAllBytes(model);
    Outcome.of("train --train ? --out ? " + flags, data, model).assertRefused(message);
    assertThat(model).hasBinaryContent(before);
  }

  @Test
  void refusesOtherMisuse() throws IOException {
    Outcome.of("train --task classify --model gru --train ? --out ?", data, data)
        .assertRefused("would overwrite this input");
    Outcome.of("eval ? ?", data, model).assertRefused("not a safetensors file");
    Outcome.of("eval ? ?", model, Files.writeString(folder.resolve("empty.csv"), "text,label\n"))
        .assertRefused("empty.csv");
    Outcome.of("generate ?", model).assertRefused("cannot continue a text");
    Outcome.of("info lsmt").assertRefused("did you mean 'lstm'?");
    Outcome.of("trian").assertRefused("trian");
  }

  @Test
  void findsPlugInsInAFolder(@TempDir Path plugins) throws IOException {
    Files.writeString(
        Files.createDirectories(plugins.resolve("META-INF/services"))
            .resolve(Plugin.class.getName()),
        OutsidePlugin.class.getName());
    Files.writeString(plugins.resolve("damaged.jar"), "not a jar");
    assertThat(Outcome.of("list").result()).doesNotContain("outsider");
    assertThat(Outcome.of("list --plugins ?", plugins).result()).contains("outsider");
  }

  @Test
  void eightThreadsShareAModel() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try (Model shared = Espalier.create().load(model)) {
      List<String> texts =
          IntStream.range(0, 8).mapToObj(i -> "film " + i + " is great".repeat(i)).toList();
      List<Future<List<List<Prediction>>>> results =
          texts.stream()
              .map(
                  text ->
                      pool.submit(
                          () ->
                              Stream.generate(() -> shared.predict(text))
                                  .limit(50)
                                  .distinct()
                                  .toList()))
              .toList();
      List<List<List<Prediction>>> answers = new ArrayList<>();
      for (Future<List<List<Prediction>>> result : results) {
        answers.add(result.get());
      }
      assertThat(answers)
          .doesNotHaveDuplicates()
          .isEqualTo(texts.stream().map(text -> List.of(shared.predict(text))).toList());
    } finally {
      pool.shutdownNow();
    }
  }
}
