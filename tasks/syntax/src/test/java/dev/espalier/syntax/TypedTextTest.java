package dev.espalier.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Examples;
import dev.espalier.core.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypedTextTest {
  private static final List<String> TEXTS =
      List.of(
          "",
          " \t",
          "play\tjazz",
          "1\tplay\tjazz",
          "play\rjazz",
          "a\0b",
          "\"play",
          "# text = jazz",
          "{\"text\": 1",
          "{\"play\": \"jazz\"}",
          "(S (NP jazz",
          "<b>",
          "word,tag",
          "[\"play\", \"jazz\"]",
          "-DOCSTART- jazz");

  private static Model train(String task, String model, String data) {
    return Espalier.builder()
        .threads(1)
        .build()
        .train(task, model)
        .on(Source.ofText("train", data))
        .set("hidden", 4)
        .set("train.dev-share", 0)
        .set("train.epochs", 1)
        .run();
  }

  private static List<Prediction> answersEachOnce(Model model, List<String> texts) {
    List<Prediction> answers = model.predict(Examples.ofTexts(texts));
    assertThat(answers).hasSameSizeAs(texts);
    for (int i = 0; i < texts.size(); i++) {
      assertThat(model.predict(texts.get(i)))
          .as(texts.get(i))
          .map(Prediction::text)
          .containsExactly(answers.get(i).text());
    }
    return answers;
  }

  private static void keepsEveryWord(Model model) {
    assertThat(answersEachOnce(model, TEXTS))
        .map(answer -> answer.fields().get("words"))
        .isEqualTo(
            TEXTS.stream()
                .map(text -> text.isBlank() ? List.of() : List.of(text.split("\\s", -1)))
                .toList());
    assertThat(model.predict(Examples.ofTexts(List.of("play\n\njazz"))).get(0).fields())
        .containsEntry("words", List.of("play", "jazz"));
  }

  @Test
  void tag() {
    try (Model model = train("tag", "gru", "play O\njazz B-genre\n")) {
      keepsEveryWord(model);
    }
  }

  @Test
  void tagWithFeatures() {
    try (Model model = train("tag", "gru", "play V O\nsome N O\njazz N B-genre\n")) {
      answersEachOnce(model, TEXTS);
      assertThat(model.predict("play some jazz").get(0).fields())
          .containsEntry("words", List.of("play", "some", "jazz"));
    }
  }

  @Test
  void parse() {
    String treebank = Treebanks.conllu("play VERB 0 root", "jazz NOUN 1 obj Number=Sing");
    try (Model model = train("parse", "easy-first", treebank)) {
      keepsEveryWord(model);
      assertThat(model.predict(Treebanks.conllu("jazz NOUN _ _").strip()).get(0).fields())
          .containsEntry("words", List.of("jazz"));
    }
  }

  @Test
  void bracket() {
    try (Model model = train("bracket", "spinn", "( play ( some jazz ) )")) {
      answersEachOnce(model, TEXTS);
      assertThat(model.predict("(S (V play) (N jazz))").get(0).text()).isEqualTo("( play jazz )");
    }
  }

  @Test
  void treeLabel() {
    try (Model model = train("tree-label", "tree-lstm", "(1 (0 play) (1 jazz))")) {
      answersEachOnce(model, List.of("", "#", "(jazz", "<b>", "( play\tjazz )"));
    }
  }
}
