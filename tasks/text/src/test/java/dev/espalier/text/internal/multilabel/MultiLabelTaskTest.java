package dev.espalier.text.internal.multilabel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.text.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MultiLabelTaskTest {
  /** Every subset of some animals, each labelled in capitals. */
  private static Source animals(String... names) {
    StringBuilder rows = new StringBuilder("text,labels\n");
    for (int i = 0; i < 160; i++) {
      int subset = i;
      List<String> seen =
          IntStream.range(0, names.length)
              .filter(bit -> (subset >> bit & 1) == 1)
              .mapToObj(bit -> names[bit])
              .toList();
      rows.append(
          "we saw %s,%s\n"
              .formatted(String.join(" ", seen), String.join(";", seen).toUpperCase(Locale.ROOT)));
    }
    return Source.ofText("animals.csv", rows.toString());
  }

  private static Model trained() {
    return Samples.small("multi-label", "gru").on(animals("cat", "dog", "owl")).run();
  }

  @Test
  void givesSeveralLabelsOrNoneAndScoresThem() {
    try (Model model = trained()) {
      List<Prediction> answers = model.predict("we saw cat owl\nwe saw");
      assertThat(answers).map(Prediction::text).containsExactly("CAT,OWL", "");
      assertThat(answers.get(0).fields()).containsEntry("labels", List.of("CAT", "OWL"));
      assertThat(answers.get(0).probabilities()).containsOnlyKeys("CAT", "DOG", "OWL");

      // CAT is right twice, OWL is given wrongly, and EEL is unknown.
      Scores scores =
          model.evaluate(
              Source.ofText(
                  "a.csv", "text,labels\nwe saw cat owl,CAT\nwe saw cat,CAT;EEL\nwe saw,\n"));
      assertThat(scores.get("f1")).isCloseTo(4 / 6.0, within(1e-9));
      assertThat(scores.get("macro_f1")).isCloseTo(1 / 3.0, within(1e-9));
      assertThat(
              model
                  .evaluate(Source.ofText("a.csv", "text,Cat,Dog\nwe saw cat,1.0e+00,0\n"))
                  .get("f1"))
          .isEqualTo(1);
      assertThat(scores.get("jaccard")).isCloseTo((0.5 + 0.5 + 1) / 3, within(1e-9));
      assertThat(
              model
                  .evaluate(Source.ofText("a.csv", "text,labels\nwe saw cat owl,CAT OWL\n"))
                  .get("f1"))
          .isEqualTo(1);
    }
  }

  @Test
  void thresholdsFollowTheDevelopmentDataAndAreStored(@TempDir Path folder) {
    String rows =
        "text,labels\n" + ("maybe,A\n" + "maybe,\n".repeat(3) + "never,\n".repeat(4)).repeat(30);
    Source data = Source.ofText("a.csv", rows);
    Path file = folder.resolve("model.safetensors");
    try (Model model =
        Samples.small("multi-label", "gru").set("word-dropout", 0).on(data).dev(data).run()) {
      model.save(file);
    }
    try (Model model = Espalier.builder().threads(1).build().load(file)) {
      List<Prediction> answers = model.predict("maybe\nnever");
      assertThat(answers).map(Prediction::text).containsExactly("A", "");
      assertThat(answers.get(0).probabilities().get("A")).isLessThan(0.5);
    }
  }

  @Test
  void goesOnToNewLabels(@TempDir Path folder) {
    Path file = folder.resolve("model.safetensors");
    try (Model model = trained()) {
      model.save(file);
    }
    try (Model model =
        Samples.small("multi-label", "gru").from(file).on(animals("ant", "owl")).run()) {
      Prediction answer = model.predict("we saw ant owl").get(0);
      assertThat(answer.text()).isEqualTo("OWL,ANT");
      assertThat(answer.probabilities().keySet()).containsExactly("CAT", "DOG", "OWL", "ANT");
    }
  }

  @Test
  void givesSomeLabelIfEveryTrainingTextHadOne() {
    Source data =
        Source.ofText("a.csv", "text,labels\n" + "x,A\nx,A\nx,B\nx,C\nx,D\nx,E\n".repeat(20));
    try (Model model = Samples.small("multi-label", "gru").set("dev-share", 0).on(data).run()) {
      Prediction answer = model.predict("x").get(0);
      assertThat(answer.text()).isEqualTo("A");
      assertThat(answer.probabilities().get("A")).isLessThan(0.5);
    }
  }

  @Test
  void someTextMustHaveALabel() {
    assertThatThrownBy(
            () ->
                Samples.small("multi-label", "gru")
                    .on(Source.ofText("a.csv", "text,labels\na,\nb,\n"))
                    .run())
        .hasMessageContaining("no training text has a label");
  }
}
