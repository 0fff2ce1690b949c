package dev.espalier.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.syntax.internal.phrases.TreeReader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeFilesTest {
  private static List<String> words(String text, Task.Purpose purpose) {
    try (Stream<Sentence> sentences =
        TreeReader.read(Source.ofText("file", text), purpose, Tokenizer.WHITESPACE)) {
      return sentences.map(sentence -> String.join(" ", sentence.words())).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1\t(S (N hens) (V peck))\n2\t(S (N owls) (V hoot))",
        "<DOC>\n<S ID=1>\n( (S (N hens) (V peck)) )\n</S>\n<S ID=2>( owls hoot )</S>\n</DOC>",
        "# first\n(S (N hens) (V peck))\n\n# second\n(S (N owls) (V hoot))",
        "\n(S (N hens) (V peck))\n(S (N owls)\n  (V hoot))",
        "{\"tree\": \"(S (N hens) (V peck))\"}\n{\"tree\": \"( owls hoot )\"}"
      })
  void whatSurroundsTheTreesIsNeverWords(String text) {
    for (Task.Purpose purpose : Task.Purpose.values()) {
      assertThat(words(text, purpose)).containsExactly("hens peck", "owls hoot");
    }
  }

  @Test
  void otherTextBesideATreeIsRefusedToPredictToo() {
    for (Task.Purpose purpose : Task.Purpose.values()) {
      assertThatThrownBy(() -> words("farm\t(S (N hens) (V peck))", purpose))
          .hasMessageStartingWith("file:1: there is text outside a tree");
    }
  }

  @Test
  void proseKeepsItsNumbersAndParentheses() {
    List<String> lines = List.of("1984 (a novel)", "12", "# of hens", "", "(so) it goes");

    assertThat(words(String.join("\n", lines), Task.Purpose.UNLABELLED)).isEqualTo(lines);
  }

  @Test
  void placeholdersAreNotLabels() {
    Source trees = Source.ofText("trees", "(1 (_ hens) (-1 peck))\n(? (? owls) (? hoot))");
    try (Model model =
        Espalier.builder()
            .threads(1)
            .build()
            .train("tree-label", "tree-lstm")
            .on(trees)
            .set("hidden", 4)
            .set("train.dev-share", 0)
            .run()) {
      assertThat(model.evaluate(trees).count()).isEqualTo(1);
      assertThat(model.predict("( hens ( owls hoot ) )").get(0).text()).doesNotContain("_", "?");
    }
  }
}
