package dev.espalier.syntax.internal.bracket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Line;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.syntax.internal.phrases.TreeReader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BracketTaskTest {
  /** No two phrases end together, where PaLM could not tell which to split off first. */
  private static final String TREES =
      """
      ( ( the cat ) ( saw it ) )
      ( it ( ran off ) )
      ( ( a dog ) ( ran off ) )
      """;

  private static Training training(String model, String trees) {
    return Espalier.builder()
        .threads(1)
        .build()
        .train("bracket", model)
        .on(Source.ofText("trees", trees))
        .set("embedding", 8)
        .set("hidden", 16)
        .set("word-dropout", 0)
        .set("input-dropout", 0)
        .set("train.rate", 0.02)
        .set("train.epochs", 25)
        .set("train.dev-share", 0);
  }

  private static Sentence sentence(String brackets) {
    return Brackets.parse(brackets, new Line("sample", 1, brackets)).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"spinn, joint", "palm, supervised"})
  void learnsFromTreesAndBracketsPlainText(String name, String form) {
    try (Model model = training(name, TREES.repeat(30)).set("form", form).run()) {
      assertThat(model.evaluate(Source.ofText("trees", TREES)).get("f1")).isEqualTo(1);
      assertThat(model.predict("The cat saw it\n\nran"))
          .map(Prediction::text)
          .containsExactly("( ( The cat ) ( saw it ) )", "", "( ran )");
    }
  }

  @Test
  void readsBothTreesOfAnSnliLine() {
    String line = "{\"sentence1_binary_parse\": \"( a b )\", \"sentence2_binary_parse\": \"c\"}";
    try (Stream<Sentence> trees =
        TreeReader.read(Source.ofText("snli", line), Task.Purpose.LABELLED, Tokenizer.WHITESPACE)) {
      assertThat(trees.map(Sentence::words)).containsExactly(List.of("a", "b"), List.of("c"));
    }
  }

  /** The right spans are ab and cd. The answer has cd, bcd and, if the full stop counts, abcd. */
  @ParameterizedTest
  @CsvSource({"false, 0.5, 0.5, 0.5", "true, 0.3333, 0.5, 0"})
  void scoresSpansOtherThanWordsAndSentences(
      boolean punctuation, double precision, double recall, double rightBranching) {
    BracketTally tally = new BracketTally(punctuation);
    tally.add(
        sentence("(S (NP (X a b)) (VP c d) (. .))"),
        sentence("( ( a ( b ( c d ) ) ) . )").trees().get(0));
    assertThat(tally.scores().get("precision")).isCloseTo(precision, within(1e-4));
    assertThat(tally.scores().get("recall")).isEqualTo(recall);
    assertThat(tally.scores().get("f1"))
        .isCloseTo(2 * precision * recall / (precision + recall), within(1e-4));
    assertThat(tally.scores().get("right_branching_f1")).isEqualTo(rightBranching);
  }

  @Test
  void refusesModelsThatDoNotFit() {
    assertThatThrownBy(() -> training("easy-first", TREES).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("use the task parse");
    assertThatThrownBy(() -> training("spinn", TREES).set("next-word-weight", 1).run())
        .hasMessageContaining("cannot predict the next word");
  }
}
