package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.core.internal.io.Safetensors;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(StandIn.UnlessOnGpu.class)
class TrainingTest {
  @ParameterizedTest
  @CsvSource({"classify, lstm", "classify, sru", "tree-label, tree-lstm", "parse, easy-first"})
  void aModelLearnsWhatItDoesOnTheCpu(String task, String model, @TempDir Path folder) {
    Source data = new Corpus(8, 5).of(task);
    Path cpuFile = folder.resolve("cpu");
    Path gpuFile = folder.resolve("gpu");
    Run cpu = Run.of(training("simd", task, model, data).saveTo(cpuFile), data);
    Run gpu = Run.of(training("cuda", task, model, data).saveTo(gpuFile), data);

    gpu.assertMatches(cpu);
    assertThat(gpu.losses()[gpu.losses().length - 1]).isLessThan(0.8 * gpu.losses()[0]);
    Safetensors weights = Safetensors.read(gpuFile);
    Safetensors.read(cpuFile)
        .arrays()
        .forEach(
            (name, expected) ->
                assertThat(weights.get(name).values())
                    .as(name)
                    .containsExactly(expected.values(), within(1e-3)));
    try (Model moved = Espalier.builder().runtime("simd").build().load(gpuFile)) {
      assertThat(Run.predictions(moved, data)).isEqualTo(gpu.predictions());
    }
  }

  @Test
  void oneSeedGivesTheSameBits() {
    Source data = new Corpus(8, 6).of("classify");
    Supplier<double[]> losses =
        () -> Run.of(training("cuda", "classify", "sru", data), data).losses();
    assertThat(losses.get()).isEqualTo(losses.get());
  }

  @Test
  void threadsThatShareAModelGetTheSerialAnswers() throws Exception {
    Source data = new Corpus(8, 6).of("parse");
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try (Model model = training("cuda", "parse", "easy-first", data).set("train.epochs", 1).run()) {
      List<String> serial = Run.predictions(model, data);
      Callable<List<String>> call = () -> Run.predictions(model, data);
      for (Future<List<String>> answers : threads.invokeAll(Collections.nCopies(12, call))) {
        assertThat(answers.get()).isEqualTo(serial);
      }
    } finally {
      threads.shutdown();
    }
  }

  private static Training training(String runtime, String task, String model, Source data) {
    return Run.narrow(runtime, task, model, data).set("train.epochs", 12).set("train.rate", 0.03);
  }
}
