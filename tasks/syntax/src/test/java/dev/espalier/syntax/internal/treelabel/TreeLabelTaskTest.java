package dev.espalier.syntax.internal.treelabel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeLabelTaskTest {
  private static final String TREES =
      """
      (4 (2 a) (4 gem))
      (0 (2 a) (0 mess))
      (2 (2 a) (2 film))
      (1 (2 not) (4 (2 a) (4 gem)))
      (3 (2 not) (0 (2 a) (0 mess)))
      """;

  private static Training training(String model, String trees) {
    return Espalier.builder()
        .threads(1)
        .build()
        .train("tree-label", model)
        .on(Source.ofText("trees", trees))
        .set("embedding", 8)
        .set("hidden", 12)
        .set("word-dropout", 0)
        .set("input-dropout", 0)
        .set("output-dropout", 0)
        .set("train.rate", 0.03)
        .set("train.epochs", 15)
        .set("train.dev-share", 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tree-lstm", "tree-gru", "child-sum-lstm", "tcm"})
  void labelsEveryNode(String name) {
    try (Model model = training(name, TREES.repeat(30)).run()) {
      Prediction answer = model.predict("( not ( a gem ) )").get(0);
      assertThat(answer.text()).isEqualTo("(1 (2 not) (4 (2 a) (4 gem)))");
      assertThat(answer.drawing().orElseThrow().get()).contains(">gem<", ">4<");

      Scores scores =
          model.evaluate(
              Source.ofText("trees", "(4 (2 a) (4 gem))\n(0 (2 not) (4 (3 a) (4 gem)))"));
      assertThat(scores.count()).isEqualTo(2);
      assertThat(scores.get("accuracy")).isEqualTo(0.5);
      assertThat(scores.get("node_accuracy")).isEqualTo(6.0 / 8);
    }
  }

  @Test
  void binaryDropsNeutralRootsAndScoresNoNeutralNode() {
    try (Model model = training("tree-lstm", TREES.repeat(30)).set("binary", true).run()) {
      Scores scores =
          model.evaluate(Source.ofText("trees", "(2 (2 a) (4 gem))\n(3 (2 a) (0 gem))"));
      assertThat(scores.count()).isEqualTo(1);
      assertThat(scores.get("accuracy")).isEqualTo(1);
      assertThat(scores.get("node_accuracy")).isEqualTo(0.5);
    }
  }

  @Test
  void refusesWhatHasNoLabelsOrNoNodes() {
    assertThatThrownBy(() -> training("tree-lstm", TREES + "( a b )").run())
        .hasMessageStartingWith("trees:6: the root has no label");
    assertThatThrownBy(() -> training("lstm", TREES).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("does not follow given trees");
  }

  @Test
  void aChainOf100000LeavesReadsTrainsAndPrintsOnASmallStack() throws Exception {
    String chain = "(1 ".repeat(99_999) + "(0 w)" + " (0 w))".repeat(99_999);
    FutureTask<Prediction> run =
        new FutureTask<>(
            () -> {
              try (Model model = training("tree-lstm", chain).set("train.epochs", 1).run()) {
                return model.predict(chain).get(0);
              }
            });
    new Thread(null, run, "small stack", 256 * 1024).start();
    assertThat(run.get().text().replace('1', '0').equals(chain.replace('1', '0')))
        .as("the same tree, labels aside")
        .isTrue();
    assertThat(run.get().drawing().orElseThrow().get().split(">w<", -1).length).isEqualTo(100_001);
  }
}
