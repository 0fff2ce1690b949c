package dev.espalier.syntax.internal.tag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TagNotationTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "B-x I-x L-x U-x O U-y",
        "B-x M-x E-x S-x O S-y",
        "B M E S B E",
        "B_x I_x I_x B_x O B_y",
        "x-B x-I x-I x-B O y-B",
        "b-x i-x i-x b-x o b-y",
        "I-x I-x E-x E-x O E-y",
        "I-x I-x E-x I-x O I-y",
        "B-x I-x E-x B-x O B-y"
      })
  void spansAreFoundAndWrittenAsTheDataHasThem(String spaced) {
    List<String> tags = List.of(spaced.split(" ", -1));
    String sentence =
        IntStream.range(0, tags.size())
            .mapToObj(i -> "abcdef".charAt(i) + " " + tags.get(i) + "\n")
            .collect(Collectors.joining("", "", "\n"));
    try (Model model =
        Espalier.builder()
            .threads(1)
            .build()
            .train("tag", "gru")
            .on(Source.ofText("train", sentence.repeat(16)))
            .set("train.dev-share", 0)
            .set("hidden", 8)
            .set("characters", false)
            .set("train.batch", 4)
            .set("train.rate", 0.03)
            .run()) {
      Prediction answer = model.predict("a b c d e f").get(0);
      Scores scores = model.evaluate(Source.ofText("test", sentence));

      assertThat(answer.fields()).containsEntry("tags", tags);
      assertThat((List<?>) answer.fields().get("spans")).hasSize(3);
      assertThat(List.of(scores.get("f1"), scores.get("accuracy"))).containsOnly(1.0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"S M L", "S_NOM S_GEN V_PAST", "H E L", "L-L L-H H-L", "U L", "N V O"})
  void otherTagsArePlain(String spaced) {
    assertThat(TagNotation.prevailsIn(Set.of(spaced.split(" ", -1)))).isFalse();
  }

  @Test
  void ofJoinedLayersTheFirstIsRead() {
    assertThat(TagNotation.toUsual(List.of("B-ORG|U-LOC", "L-ORG", "O|B-LOC", "B-A|B")))
        .containsExactly("B-ORG", "E-ORG", "O", "B-A|B");
  }
}
