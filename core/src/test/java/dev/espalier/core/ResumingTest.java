package dev.espalier.core;

import static dev.espalier.core.ToyPlugin.espalier;
import static dev.espalier.core.ToyPlugin.run;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumingTest {
  @TempDir Path folder;

  @Test
  void anotherRunLeavesAFinishedModelAlone() throws IOException {
    run(training().saveTo(out()));
    byte[] finished = Files.readAllBytes(out());

    assertThatThrownBy(training().set("epochs", 9).saveTo(out()).resume()::run)
        .hasMessageContainingAll("a finished model", "train.epochs was '4', not '9'", "left alone");
    assertThatThrownBy(training().on(Source.ofText("more", "1\n")).saveTo(out()).resume()::run)
        .hasMessageContaining("train data");
    assertThat(out()).hasBinaryContent(finished);
  }

  @Test
  void aFileThatIsNoModelIsLeftAloneToo() throws IOException {
    Files.writeString(out(), "a week of notes");

    assertThatThrownBy(training().saveTo(out()).resume()::run)
        .isInstanceOf(BadInputException.class);
    assertThat(out()).hasContent("a week of notes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "wrapper"})
  void theSameRunReturnsItsFinishedModelWithoutTraining(String pretrain) throws IOException {
    run(training().set("pretrain", pretrain).saveTo(out()));
    Recorder again = new Recorder();
    List<Review> reviews = new ArrayList<>();
    Training same = training().set("pretrain", pretrain).saveTo(out()).resume();

    try (Model model = same.listener(again).review(reviews::add).run()) {
      model.save(folder.resolve("copy"));
    }
    assertThat(again.steps).isEmpty();
    assertThat(reviews).hasSize(1);
    assertThat(folder.resolve("copy")).hasSameBinaryContentAs(out());
  }

  @Test
  void aStoppedRunGivesItsBestEpochAndCanStillGoOn() {
    Recorder first = stopInTheFourthEpoch();
    assertThatThrownBy(() -> espalier().load(checkpoint()))
        .hasMessageContaining("--resume --epochs 1");

    ModelInfo early = run(training().set("epochs", 1).saveTo(out()).resume());

    TrainingListener.Epoch best =
        first.epochs.stream()
            .filter(TrainingListener.Epoch::best)
            .reduce((a, b) -> b)
            .orElseThrow();
    assertThat(early.scores()).containsEntry("dev", best.dev().orElseThrow());
    assertThat(early.provenance()).containsEntry("epochs", "3");
    assertThat(run(training().set("epochs", 6).saveTo(out()).resume()))
        .isEqualTo(run(training().set("epochs", 6)));
    assertThat(checkpoint()).doesNotExist();
  }

  @Test
  void aTestSetThatCannotBeScoredDoesNotCostTheModel() {
    assertThatThrownBy(training().test(Source.ofText("test", "13.5\n")).saveTo(out())::run)
        .hasMessage("13.5 cannot be scored (" + out() + " holds the model)");

    assertThat(ModelInfo.read(out()).scores()).containsOnlyKeys("dev");
  }

  @Test
  void aRunResumesAtANewRate() {
    stopInTheFourthEpoch();

    Recorder rest =
        Recorder.of(training().set("epochs", 6).set("rate", 0.002).saveTo(out()).resume());

    assertThat(rest.epochs).hasSize(3);
    assertThat(rest.rates()).containsOnly(0.002);
  }

  @Test
  void aModelFileIsNotTakenForAKindOfModel() {
    run(training().saveTo(out()));

    assertThatThrownBy(training().set("pretrain", out())::run)
        .hasMessageContaining("give it to --from");
  }

  private Recorder stopInTheFourthEpoch() {
    Recorder first = new Recorder();
    assertThatThrownBy(
            training()
                    .set("epochs", 6)
                    .saveTo(out())
                    .listener(first)
                    .cancelWhen(() -> first.steps.size() == 40)
                ::run)
        .isInstanceOf(CancellationException.class);
    return first;
  }

  private Path out() {
    return folder.resolve("model");
  }

  private Path checkpoint() {
    return folder.resolve("model.checkpoint");
  }
}
