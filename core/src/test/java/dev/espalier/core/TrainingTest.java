package dev.espalier.core;

import static dev.espalier.core.ToyPlugin.espalier;
import static dev.espalier.core.ToyPlugin.run;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.core.internal.store.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("model.safetensors");
  }

  private static Training on(String lines) {
    return espalier().train("sign", "leaky").on(Source.ofText("lines", lines));
  }

  private static Training wrapped() {
    return espalier().train("sign", "wrapper").on(Espalier.generated("numbers"));
  }

  private double[] weights(String path) {
    return Safetensors.read(out()).get(path).values();
  }

  @Test
  void learns() {
    try (Model model = training().set("lines", 400).run()) {
      assertThat(model.info().scores().get("dev").get("loss")).isLessThan(0.3);
      assertThat(model.predict("0.9 0.4\n-0.7\n"))
          .extracting(Prediction::text)
          .containsExactly("+", "-");
    }
  }

  @Test
  void theSeedDecidesEveryBit() throws IOException {
    run(training().seed(7).saveTo(out()));
    byte[] first = Files.readAllBytes(out());
    double[] output = weights("output");
    run(training().seed(7).saveTo(out()));
    assertThat(out()).hasBinaryContent(first);
    run(training().seed(8).saveTo(out()));
    assertThat(weights("output")).isNotEqualTo(output);
  }

  @ParameterizedTest
  @CsvSource({"'', 1", "'', 3", "leaky, 1", "leaky, 2", "leaky, 4"})
  void resumesToTheSameBits(String pretrain, int stopAfter) throws IOException {
    Supplier<Training> same =
        () ->
            wrapped()
                .saveTo(out())
                .set("pretrain", pretrain)
                .set("pretrain-epochs", 2)
                .set("schedule", "plateau")
                .set("warmup", 15);
    int total = Recorder.of(same.get()).epochs.size();
    byte[] whole = Files.readAllBytes(out());
    Files.delete(out());

    Recorder first = new Recorder();
    assertThatThrownBy(
            same.get().listener(first).cancelWhen(() -> first.epochs.size() == stopAfter)::run)
        .isInstanceOf(CancellationException.class);
    assertThat(out()).doesNotExist();

    assertThat(Recorder.of(same.get().resume()).epochs).hasSize(total - stopAfter);
    assertThat(out()).hasBinaryContent(whole);
    assertThat(folder.toFile().list()).containsExactly("model.safetensors");
  }

  @Test
  void resumesWithAnEarlierEpochAsItsBest() throws IOException {
    run(training().set("contrary", true).saveTo(out()));
    byte[] whole = Files.readAllBytes(out());
    Recorder first = new Recorder();
    assertThatThrownBy(
            training()
                    .set("contrary", true)
                    .saveTo(out())
                    .listener(first)
                    .cancelWhen(() -> first.epochs.size() == 3)
                ::run)
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(training().saveTo(out()).resume()::run)
        .hasMessageContaining("sign.contrary was 'true', not 'false'");
    run(training().set("contrary", true).saveTo(out()).resume());
    assertThat(out()).hasBinaryContent(whole);
  }

  @Test
  void stopsEarlyAndKeepsTheBestEpoch() {
    Source dev = Source.ofText("dev", "0.9\n-0.8 -0.1\n");
    Recorder recorder = new Recorder();
    try (Model model =
        training()
            .dev(dev)
            .set("contrary", true)
            .set("epochs", 20)
            .set("patience", 2)
            .listener(recorder)
            .run()) {
      assertThat(recorder.epochs)
          .extracting(TrainingListener.Epoch::best)
          .containsExactly(true, false, false);
      assertThat(model.evaluate(dev))
          .isEqualTo(recorder.epochs.get(0).dev().orElseThrow())
          .isEqualTo(model.info().scores().get("dev"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "constant, 0, 1 1 1 1",
    "constant, 2, 0.5 1 1 1",
    "linear, 0, 1 0.75 0.5 0.25",
    "cosine, 0, 1 0.853553 0.5 0.146447",
    "exponential, 0, 1 0.5 0.25 0.125",
    "plateau, 0, 1 1 0.5 0.25"
  })
  void followsTheSchedule(String schedule, int warmup, String factors) {
    Recorder recorder =
        Recorder.of(
            training()
                .set("batch", 100)
                .set("rate", 0.01)
                .set("contrary", true)
                .set("schedule", schedule)
                .set("warmup", warmup));
    double[] expected =
        Pattern.compile(" ")
            .splitAsStream(factors)
            .mapToDouble(factor -> 0.01 * Double.parseDouble(factor))
            .toArray();
    assertThat(recorder.rates()).containsExactly(expected, within(1e-8));
  }

  @Test
  void aTimeBudgetEndsTheRunAndItsSchedule() {
    List<Long> ends = new ArrayList<>();
    TrainingListener falling =
        new TrainingListener() {
          @Override
          public void stepped(Progress progress) {
            // The time between earlier steps had surely passed, however the machine stalls.
            double spent = ends.isEmpty() ? 0 : (ends.get(ends.size() - 1) - ends.get(0)) / 0.6e9;
            assertThat(progress.rate()).isLessThanOrEqualTo(0.03 * Math.max(0, 1 - spent));
            ends.add(System.nanoTime());
          }
        };

    run(
        training()
            .set("epochs", 1_000_000_000)
            .set("minutes", 0.01)
            .set("schedule", "linear")
            .listener(falling));

    assertThat(ends).isNotEmpty();
  }

  @Test
  void clipsTheGradient() {
    Supplier<Training> oneStep =
        () -> wrapped().saveTo(out()).set("optimizer", "sgd").set("epochs", 1).set("batch", 100);
    run(oneStep.get().set("rate", 0));
    Safetensors before = Safetensors.read(out());
    run(oneStep.get().set("rate", 1).set("clip", 0.25));
    double squares = 0;
    for (String path : before.arrays().keySet()) {
      double[] old = before.get(path).values();
      double[] now = weights(path);
      squares +=
          IntStream.range(0, old.length).mapToDouble(i -> Math.pow(now[i] - old[i], 2)).sum();
    }
    assertThat(Math.sqrt(squares)).isCloseTo(0.25, within(1e-5));
  }

  @Test
  void takesAddedLossesAndTalliesButLeavesIdleParametersAlone() {
    ModelInfo info =
        run(
            wrapped()
                .dev(Source.ofText("dev", "1 2 3\n1\n1 2\n"))
                .set("batch", 2)
                .set("optimizer", "adamw")
                .set("rate", 0.03)
                .saveTo(out()));
    assertThat(info.scores().get("dev").get("length")).isEqualTo(2);
    assertThat(weights("encoder.pulled")[0]).isCloseTo(0, within(0.1));
    assertThat(weights("encoder.idle")).containsExactly(1);
  }

  /** The wrapper adds the square of a weight that starts at 1. */
  @Test
  void theShownLossHasTheModelsOwnTerms() {
    Recorder added = Recorder.of(wrapped().set("epochs", 1));
    Recorder alone = Recorder.of(wrapped().set("epochs", 1).set("pull", 0));
    assertThat(added.steps.get(0).loss() - alone.steps.get(0).loss()).isCloseTo(1, within(1e-5));
  }

  @Test
  void startsFromThePretrainedWeights() {
    Recorder recorder =
        Recorder.of(
            wrapped()
                .set("pull", 0)
                .set("pretrain", "leaky")
                .set("pretrain-epochs", 6)
                .set("epochs", 1));
    assertThat(recorder.starts)
        .extracting(TrainingListener.Start::model)
        .containsExactly("leaky", "wrapper");
    assertThat(recorder.epochs).hasSize(7);
    assertThat(recorder.epochs.get(6).last().loss())
        .isLessThan(
            Recorder.of(wrapped().set("pull", 0).set("epochs", 1)).epochs.get(0).last().loss()
                * 0.6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void holdsOutTestAndThenDev(boolean ordered) {
    List<String> lines = IntStream.range(0, 100).mapToObj(i -> i + ".0").toList();
    ModelInfo info =
        run(
            on(String.join("\n", lines))
                .set("ordered", ordered)
                .set("test-share", 0.2)
                .set("epochs", 1)
                .saveTo(out()));
    assertThat(info.scores().get("test").count()).isEqualTo(20);
    assertThat(info.scores().get("dev").count()).isEqualTo(8);
    List<String> seen = ModelFile.read(out()).manifest().preparation().table("seen");
    assertThat(seen).hasSize(72).doesNotHaveDuplicates();
    assertThat(seen.equals(lines.subList(0, 72))).isEqualTo(ordered);
  }

  @Test
  void generatesOtherDataForEachRole() {
    Source numbers = Espalier.generated("numbers");
    try (Model model = training().dev(numbers).test(numbers).set("lines", 30).run()) {
      Map<String, String> facts = model.info().provenance();
      assertThat(List.of(facts.get("train data"), facts.get("dev data"), facts.get("test data")))
          .doesNotHaveDuplicates();
      assertThat(model.evaluate(numbers))
          .isEqualTo(model.info().scores().get("test"))
          .extracting(Scores::count)
          .isEqualTo(30L);
    }
  }

  @Test
  void aNonFiniteStepChangesNothing() {
    Supplier<Training> plain =
        () -> on("0.5\n").set("batch", 1).set("dev-share", 0).set("sign.dropout", 0).saveTo(out());
    run(plain.get());
    double[] expected = weights("output");
    run(plain.get().on(Source.ofText("more", "NaN\n")));
    assertThat(weights("output")).isEqualTo(expected);
  }

  @Test
  void stopsWhenNoStepIsFinite() {
    assertThatThrownBy(on("NaN\n".repeat(200)).saveTo(out())::run)
        .isInstanceOf(DivergenceException.class)
        .hasMessageContainingAll(
            "step 10 of epoch 1", "gradient of encoder.0.forward.input", "no model was written");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void keepsTheBestModelOfARunThatDiverges() {
    // Each step multiplies the weights by about a thousand.
    Training doomed =
        training()
            .set("optimizer", "adamw")
            .set("rate", 1)
            .set("weight-decay", 1000)
            .set("batch", 100)
            .set("epochs", 50)
            .saveTo(out());
    assertThatThrownBy(doomed::run)
        .isInstanceOf(DivergenceException.class)
        .hasMessageContaining("holds the model of epoch");
    assertThat(ModelFile.read(out()).weights().firstNonFinite()).isEmpty();
  }

  @Test
  void refusesWhatWouldFailAtTheEndBeforeItStarts() {
    Recorder recorder = new Recorder();
    assertThatThrownBy(training().listener(recorder).saveTo(folder.resolve("absent/model"))::run)
        .hasMessageContaining("folder does not exist");
    assertThatThrownBy(training().listener(recorder).saveTo(folder)::run)
        .hasMessageContaining("not a regular file");
    assertThatThrownBy(training().listener(recorder).test(Source.ofText("t", "bad"))::run)
        .hasMessage("a bad line");
    assertThatThrownBy(training().listener(recorder).test(Source.ofText("t", ""))::run)
        .hasMessageContaining("t: there are no examples");
    assertThat(recorder.starts).isEmpty();
  }
}
