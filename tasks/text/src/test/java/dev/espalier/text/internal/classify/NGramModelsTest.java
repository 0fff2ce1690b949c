package dev.espalier.text.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.core.TrainingListener;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NGramModelsTest {
  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();

  @TempDir Path folder;

  private static Source table(String rows) {
    return Source.ofText("a.csv", "text,label\n" + rows);
  }

  private static Training small(String model) {
    return ESPALIER.train("classify", model).set("hidden", 8).set("embedding", 8);
  }

  /** Each text has a word and a label of its own, so whatever is held out cannot be guessed. */
  private static String unique(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "about " + Character.toString('α' + i).repeat(3) + ",topic" + i + "\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "hybrid"})
  void aTinyFileIsLearnedWholeThoughItsDevScoreIsOfUnseenTexts(String name) {
    try (Model model = small(name).on(table(unique(20))).run()) {
      assertThat(model.info().scores().get("dev").get("accuracy")).isZero();
      assertThat(model.evaluate(table(unique(20))).get("accuracy")).isEqualTo(1);
    }
  }

  @Test
  void devDataThatTheUserGivesIsNeverLearned() {
    Source dev = table("quite new,good\n".repeat(40));
    Source train = table("fine,good\npoor,bad\nquite new,bad\n".repeat(4));
    try (Model model = small("linear").on(train).dev(dev).run()) {
      assertThat(model.evaluate(dev).get("accuracy")).isZero();
    }
  }

  @Test
  void aRunThatIsStoppedInItsSecondTrainingResumesToTheSameModel() {
    Path whole = folder.resolve("whole");
    Path resumed = folder.resolve("resumed");
    Training run = small("hybrid").set("epochs", 2).on(table(unique(20)));
    run.saveTo(whole).run().close();
    List<String> stages = new ArrayList<>();
    run.saveTo(resumed)
        .listener(
            new TrainingListener() {
              @Override
              public void started(Start start) {
                stages.add(start.model());
              }
            });
    assertThatThrownBy(run.cancelWhen(() -> stages.size() == 2)::run)
        .isInstanceOf(CancellationException.class);
    run.cancelWhen(() -> false).resume().run().close();
    try (Model one = ESPALIER.load(whole);
        Model other = ESPALIER.load(resumed)) {
      assertThat(other.predict("about ααα").get(0).probabilities())
          .isEqualTo(one.predict("about ααα").get(0).probabilities());
    }
  }

  @Test
  void characterNGramsCarryOverToUnseenWordsInAnyScript() {
    Source data = table("прекрасный,good\nужасный,bad\n很好看,good\n太差了,bad\n");
    try (Model model = small("linear").on(data).run()) {
      assertThat(model.predict("ПРЕКРАСНО\nужасно\n好看\n差"))
          .map(Prediction::text)
          .containsExactly("good", "bad", "good", "bad");
    }
  }

  @Test
  void probabilitiesFollowHowOftenTheHeldOutLabelsAgree() {
    Source train = table("fine,good\npoor,bad\n".repeat(20));
    Source dev = table(("fine,good\n".repeat(7) + "fine,bad\n".repeat(3)).repeat(100));
    try (Model model = small("hybrid").on(train).dev(dev).run()) {
      assertThat(model.predict("fine").get(0).probabilities().get("good"))
          .isCloseTo(0.7, within(0.04));
    }
  }

  @Test
  void goingOnKeepsTheWeightsWhenLabelsAreAdded() {
    Path first = folder.resolve("first");
    small("linear").on(table("fine,good\npoor,bad\n")).saveTo(first).run().close();
    try (Model model = ESPALIER.trainFrom(first).set("epochs", 0).on(table("okay,mixed\n")).run()) {
      assertThat(model.predict("fine\npoor")).map(Prediction::text).containsExactly("good", "bad");
    }
  }

  @Test
  void theDefaultModelGivesSeveralLabelsToo() {
    Source data =
        Source.ofText(
            "a.csv",
            "text,labels\n" + "a cat,CAT\nan owl,OWL\ncat and owl,CAT;OWL\nnone,\n".repeat(10));
    try (Model model = ESPALIER.train("multi-label").set("hidden", 8).on(data).run()) {
      assertThat(model.info().model()).isEqualTo("hybrid");
      assertThat(model.evaluate(data).get("f1")).isEqualTo(1);
    }
  }
}
