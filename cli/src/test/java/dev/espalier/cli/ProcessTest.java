package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process can show. */
@Timeout(300)
class ProcessTest {
  private static final String TRAIN =
      "train --task classify --model gru --train generated:reviews --epochs 6 --threads 1 --set embedding=8 --out ? --set ?";

  @TempDir Path folder;

  private Process start(String heap, List<String> arguments) throws IOException {
    List<String> command =
        Outcome.words(
            "? --add-modules jdk.incubator.vector ? -cp ? ?",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx" + heap,
            System.getProperty("java.class.path"),
            Main.class.getName());
    return new ProcessBuilder(Stream.concat(command.stream(), arguments.stream()).toList())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }

  @Test
  void aKilledRunResumesToTheSameBits() throws Exception {
    Path whole = folder.resolve("whole");
    Path killed = folder.resolve("killed");
    List<String> resume = Outcome.words(TRAIN + " --resume", killed, "hidden=8");
    assertThat(start("256m", Outcome.words(TRAIN, whole, "hidden=8")).waitFor()).isZero();

    Process process = start("256m", resume);
    try {
      while (process.isAlive() && !Files.exists(folder.resolve("killed.checkpoint"))) {
        Thread.sleep(5);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(killed).doesNotExist();

    assertThat(start("256m", resume).waitFor()).isZero();
    assertThat(folder.resolve("err")).content().contains("resuming after epoch");
    assertThat(killed).hasSameBinaryContentAs(whole);
  }

  @Test
  void onlineAnswersAnOpenPipeAndSavesWhenItIsStopped() throws Exception {
    Path model = folder.resolve("model");
    Process process =
        start("64m", Outcome.words("online --task regress --model rnn --out ?", model));
    try {
      process.getOutputStream().write("level\n1\n2\n3\n".getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
      while (process.isAlive() && Files.readAllLines(folder.resolve("out")).size() < 3) {
        Thread.sleep(5);
      }
      // The handle's signal, unlike the process's own, leaves the pipe open.
      process.toHandle().destroy();
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Outcome.of("info ?", model).result()).containsPattern("online rows +3");
  }

  @Test
  void onlineLearningKeepsNoRows() throws Exception {
    Path rows = folder.resolve("rows.csv");
    // Kept as text alone, they would take more than the heap.
    String padding = "x".repeat(1000);
    try (Writer out = Files.newBufferedWriter(rows)) {
      out.write("note,level\n");
      for (int row = 0; row < 60_000; row++) {
        out.write(padding + row + "," + row % 7 + "\n");
      }
    }
    String online =
        "online --task regress --model rnn --set hidden=2 --set window=1 --quiet --train ?";
    assertThat(start("48m", Outcome.words(online, rows)).waitFor()).isZero();
    assertThat(folder.resolve("out")).content().contains("count 59999");
  }

  @Test
  void aComparisonGivesEachNoticeOnce() throws Exception {
    List<String> compare =
        Outcome.words(
            "compare --task classify --models rnn,gru --train generated:reviews --epochs 1 --set hidden=8");

    assertThat(start("256m", compare).waitFor()).isZero();
    assertThat(folder.resolve("err")).content().containsOnlyOnce("texts from column");
  }

  @Test
  void runningOutOfHeapSaysWhatToChange() throws Exception {
    assertThat(start("48m", Outcome.words(TRAIN, folder.resolve("model"), "hidden=4000")).waitFor())
        .isEqualTo(1);
    assertThat(folder.resolve("err"))
        .content()
        .contains("out of memory", "-Xmx")
        .doesNotContain("\tat ");
  }
}
