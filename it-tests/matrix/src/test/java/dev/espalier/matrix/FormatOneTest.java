package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.OnlineModel;
import dev.espalier.core.Training;
import dev.espalier.core.TrainingListener;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files in format version 1 keep working. They were written by release 0.1, on made-up examples,
 * and must never be written again: if this fails, mend the code or add a migration.
 */
class FormatOneTest {
  private static final Path FILES = Path.of("src/test/resources/format-1");
  private static final Espalier ESPALIER = Espalier.builder().runtime("simd").threads(1).build();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "classify, texts.csv",
    "pair, pairs.csv",
    "language-model, text.txt",
    "tag, words.conllu",
    "parse, words.conllu",
    "tree-label, phrases.trees",
    "bracket, phrases.trees",
    "translate, parallel.tsv",
    "regress, series.csv",
    "anomaly, series.csv",
    "encode, vectors.txt"
  })
  void aModelPredictsAsItDid(String task, String inputs) throws IOException {
    try (Model model = ESPALIER.load(FILES.resolve(task + ".safetensors"))) {
      assertThat(model.info().task()).isEqualTo(task);
      assertAnswers(model.predict(Source.of(FILES.resolve(inputs))), task);
    }
  }

  @Test
  void aCheckpointResumes() throws IOException {
    Files.copy(FILES.resolve("resumed.checkpoint"), folder.resolve("resumed.checkpoint"));
    Source texts = Source.ofText("texts.csv", Files.readString(FILES.resolve("texts.csv")));
    List<Integer> epochs = new ArrayList<>();
    Training training =
        ESPALIER
            .train("classify", "gru")
            .on(texts)
            .set("hidden", 4)
            .set("embedding", 4)
            .set("epochs", 4)
            .set("dev-share", 0)
            .listener(
                new TrainingListener() {
                  @Override
                  public void epochEnded(Epoch epoch) {
                    epochs.add(epoch.last().epoch());
                  }
                });

    try (Model model = training.saveTo(folder.resolve("resumed")).resume().run()) {
      assertThat(epochs).containsExactly(3, 4);
      assertAnswers(model.predict(texts), "resumed");
    }
  }

  /** That release took the epoch seconds for an input, and left the yes/no column out. */
  @Test
  void aCheckpointKeepsTheColumnsThatItsReleaseInferred() throws IOException {
    Files.copy(FILES.resolve("clocked.checkpoint"), folder.resolve("clocked.checkpoint"));
    Source table = Source.ofText("clocked.csv", Files.readString(FILES.resolve("clocked.csv")));
    Training training =
        ESPALIER.train("regress", "gru").on(table).set("hidden", 4).set("epochs", 4);

    try (Model model = training.saveTo(folder.resolve("clocked")).resume().run()) {
      assertThat(model.info().provenance()).containsEntry("epochs", "4");
      assertThat(model.predict("ts\n1700000000\n")).hasSize(1);
    }
  }

  @Test
  void anOnlineModelGoesOn() throws IOException {
    Path file = Files.copy(FILES.resolve("online.safetensors"), folder.resolve("online"));
    List<Prediction> answers = new ArrayList<>();

    try (OnlineModel model =
        ESPALIER.train("regress", "gru").set("hidden", 4).saveTo(file).resume().online()) {
      model.learn(Source.of(FILES.resolve("series.csv")), answers::add);
    }

    assertAnswers(answers, "online");
  }

  @Test
  void halfAFileIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(FILES.resolve("classify.safetensors"));
    Path half = Files.write(folder.resolve("half"), Arrays.copyOf(whole, whole.length / 2));

    assertThatThrownBy(() -> ESPALIER.load(half))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(half.toString());
  }

  private static void assertAnswers(List<Prediction> answers, String name) throws IOException {
    assertAnswers(answers, FILES.resolve(name + ".json"));
  }

  static void assertAnswers(List<Prediction> answers, Path stored) throws IOException {
    assertAlike(
        new Gson().toJsonTree(answers.stream().map(Prediction::fields).toList()),
        JsonParser.parseString(Files.readString(stored)));
  }

  /** Numbers may differ by rounding, and a later release may add fields. */
  private static void assertAlike(JsonElement actual, JsonElement stored) {
    if (stored.isJsonObject()) {
      stored
          .getAsJsonObject()
          .asMap()
          .forEach((key, value) -> assertAlike(actual.getAsJsonObject().get(key), value));
    } else if (stored.isJsonArray()) {
      assertThat(actual.getAsJsonArray().size()).isEqualTo(stored.getAsJsonArray().size());
      for (int i = 0; i < stored.getAsJsonArray().size(); i++) {
        assertAlike(actual.getAsJsonArray().get(i), stored.getAsJsonArray().get(i));
      }
    } else if (stored.getAsJsonPrimitive().isNumber()) {
      assertThat(actual.getAsDouble())
          .isCloseTo(
              stored.getAsDouble(), within(1e-4 * Math.max(1, Math.abs(stored.getAsDouble()))));
    } else {
      assertThat(actual).isEqualTo(stored);
    }
  }
}
