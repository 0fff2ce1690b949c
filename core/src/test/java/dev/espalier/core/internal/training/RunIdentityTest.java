package dev.espalier.core.internal.training;

import static dev.espalier.core.ToyPlugin.run;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.Recorder;
import dev.espalier.core.ToyPlugin;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Discovery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run goes on from what an earlier release left. */
class RunIdentityTest {
  private final Catalog catalog =
      new Discovery().search(getClass().getClassLoader()).add(new ToyPlugin()).catalog();

  @TempDir Path folder;

  @Test
  void aCheckpointFromBeforeAnOptionResumesAtItsDefault() throws IOException {
    Path out = folder.resolve("model");
    run(training().saveTo(out));
    byte[] whole = Files.readAllBytes(out);
    Recorder first = new Recorder();
    assertThatThrownBy(
            training().saveTo(out).listener(first).cancelWhen(() -> first.epochs.size() == 3)::run)
        .isInstanceOf(CancellationException.class);
    forget(folder.resolve("model.checkpoint"), "leaky.dropout");

    assertThatThrownBy(training().set("leaky.dropout", 0.5).saveTo(out).resume()::run)
        .hasMessageContaining("leaky.dropout was '0', not '0.5'");
    assertThat(Recorder.of(training().saveTo(out).resume()).epochs).hasSize(1);
    assertThat(out).hasBinaryContent(whole);
  }

  @Test
  void aStoredScoreThatNoLongerHoldsIsTakenAgain() {
    Path out = folder.resolve("model");
    Path file = folder.resolve("model.checkpoint");
    Recorder first = new Recorder();
    assertThatThrownBy(
            training().saveTo(out).listener(first).cancelWhen(() -> first.epochs.size() == 1)::run)
        .isInstanceOf(CancellationException.class);
    Checkpoint saved = Checkpoint.read(file);
    Checkpoint.Position at = saved.position();
    Scores.Metric main = at.history().best().main();
    Scores stale = new Scores(10, List.of(new Scores.Metric(main.name(), main.value() / 2, false)));
    Checkpoint.Position misread =
        new Checkpoint.Position(
            at.run(),
            false,
            new History(1, 0, 0, 1, stale),
            at.elapsed(),
            at.updates(),
            at.seconds());
    new Checkpoint(misread, saved.current(), saved.best(), saved.memory(), saved.carried())
        .write(file);

    assertThat(run(training().set("epochs", 1).saveTo(out).resume()).scores())
        .containsEntry("dev", at.history().best());
  }

  @Test
  void aFirstStageMayGainOptionsToo() {
    assertThat(RunIdentity.difference(Map.of(), Map.of("pretraining leaky.leak", "0.5"), catalog))
        .isEmpty();
  }

  @Test
  void dataThatTheStoredRunLackedIsADifference() {
    assertThat(RunIdentity.difference(Map.of(), Map.of("dev data", "a.csv"), catalog))
        .contains("it is from a run whose dev data was '', not 'a.csv'");
  }

  @Test
  void anotherOptimizerIsNamedRatherThanItsOptions() {
    Map<String, String> stored = Map.of("train.optimizer", "adam", "adam.beta1", "0.9");

    assertThat(RunIdentity.difference(stored, Map.of("train.optimizer", "sgd"), catalog))
        .contains("it is from a run whose train.optimizer was 'adam', not 'sgd'");
  }

  @Test
  void roundsGoOnInAReleaseThatRecordsMore() {
    RoundFile stored = round(Map.of("espalier", "0.1.0", "train data", "a"));

    assertThat(
            stored.difference(
                round(Map.of("espalier", "0.2.0", "train data", "a", "fact", "new")), catalog))
        .isEmpty();
    assertThat(stored.difference(round(Map.of("espalier", "0.2.0", "train data", "b")), catalog))
        .contains("it is from a run whose train data was 'a', not 'b'");
  }

  private static RoundFile round(Map<String, String> provenance) {
    ModelInfo info = new ModelInfo("sign", "leaky", 1, 0, Map.of(), Map.of(), provenance);
    return new RoundFile(
        new ModelFile(
            new ModelFile.Manifest(info, List.of(), new Preparation(Map.of())),
            new Weights(Map.of())));
  }

  private static void forget(Path file, String key) {
    Checkpoint saved = Checkpoint.read(file);
    Checkpoint.Position at = saved.position();
    Map<String, String> run = new HashMap<>(at.run());
    assertThat(run.remove(key)).isNotNull();
    Checkpoint.Position earlier =
        new Checkpoint.Position(
            run, at.pretraining(), at.history(), at.elapsed(), at.updates(), at.seconds());
    new Checkpoint(earlier, saved.current(), saved.best(), saved.memory(), saved.carried())
        .write(file);
  }
}
