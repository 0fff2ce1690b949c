package dev.espalier.text.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.text.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassifyTaskTest {
  private static final Source REVIEWS = Espalier.generated("reviews");

  private static Training listOps(String model) {
    return Samples.small("classify", model)
        .on(Espalier.generated("listops"))
        .set("listops.expressions", 50)
        .set("listops.longest", 9)
        .set("tokenizer", "whitespace")
        .set("train.epochs", 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"last", "mean", "max", "attention"})
  void learnsWordOrderWithEachPooling(String pooling) {
    try (Model model =
        Samples.small("classify", "gru")
            .on(REVIEWS)
            .set("pooling", pooling)
            .set("train.epochs", 4)
            .run()) {
      assertThat(model.evaluate(REVIEWS).get("accuracy")).isGreaterThan(0.95);
    }
  }

  @Test
  void aStoredModelNeedsItsVectorsNoLonger(@TempDir Path folder) throws IOException {
    Path vectors =
        Files.writeString(folder.resolve("vectors.txt"), "great 1 0 1\ndull 0 1 0\ngrand 1 0 1\n");
    Path file = folder.resolve("model.safetensors");
    String text = "the plot is dull, but the cast is great";
    List<Prediction> answers;
    try (Model model =
        Samples.small("classify", "gru")
            .on(REVIEWS)
            .set("vectors", vectors)
            .set("freeze-vectors", true)
            .set("train.epochs", 1)
            .saveTo(file)
            .run()) {
      answers = model.predict(text);
    }
    Files.delete(vectors);
    try (Model model = Espalier.create().load(file)) {
      assertThat(model.predict(text)).isEqualTo(answers);
      assertThat(model.predict(text.replace("great", "grand"))).isEqualTo(answers);
      assertThat(model.predict(text.replace("great", "unheard"))).isNotEqualTo(answers);
    }
  }

  @Test
  void aTreeModelNamesTheTextThatHasNoTree() {
    try (Model model = listOps("tree-lstm").run()) {
      assertThat(model.predict("( ( ( [MAX 1 ) 2 ) ] )\n\n7")).hasSize(3);
      assertThatThrownBy(() -> model.predict("7\n[MAX 1 2 ]"))
          .hasMessageStartingWith("the input:2: this model needs a tree");
    }
  }

  @Test
  void anInducedTreeIsPrintedAndDrawn() {
    try (Model model = listOps("crvnn").run()) {
      Prediction answer = model.predict("[MAX 1 ]").get(0);
      assertThat(answer.fields().get("tree")).isIn("( ( [MAX 1 ) ] )", "( [MAX ( 1 ] ) )");
      assertThat(answer.drawing().orElseThrow().get()).contains("<svg", ">[MAX<");
    }
  }

  @Test
  void longerTextsAreNotScoredButAreAnswered() {
    try (Model model = listOps("gru").set("max-tokens", 6).run()) {
      assertThat(
              model
                  .evaluate(Source.ofText("a.tsv", "label\ttext\n1\t1 1 1 1 1 1\n2\t1 1 1 1 1 1 1"))
                  .count())
          .isEqualTo(1);
      assertThat(model.predict("1 1 1 1 1 1 1")).hasSize(1);
    }
  }

  @Test
  void placeholdersAreNeitherLearnedNorScored() {
    Source data =
        Source.ofText("a.csv", "text,label\n" + "up,1\ndown,-1\nup,1.0\nodd,?\n".repeat(8));
    try (Model model = Samples.small("classify", "gru").on(data).run()) {
      assertThat(model.evaluate(data).count()).isEqualTo(24);
      assertThat(model.evaluate(data).get("accuracy")).isEqualTo(1);
      assertThat(model.predict("odd").get(0).text()).isIn("1", "-1");
      assertThat(model.evaluate(Source.ofText("b.csv", "text,label\ndown,-1")).count())
          .isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"freeze-vectors, true", "vector-words, 5", "pixels-per-step, 2", "permutation, 3"})
  void refusesAnOptionThatWouldDoNothing(String option, String value) {
    assertThatThrownBy(() -> listOps("gru").set(option, value).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(option);
  }
}
