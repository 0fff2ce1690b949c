package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process can show. */
@Timeout(300)
class ProcessTest {

  @TempDir Path folder;

  @Test
  void onlineAnswersAnOpenPipeAndSavesWhenItIsStopped() throws Exception {
    Path model = folder.resolve("model");
    Process process =
        Jvm.with(folder, "-Xmx64m").start("online --task regress --model rnn --out ?", model);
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
    String padding = "x".repeat(5000);
    try (Writer out = Files.newBufferedWriter(rows)) {
      out.write("note,level\n");
      for (int row = 0; row < 12_000; row++) {
        out.write(padding + row + "," + row % 7 + "\n");
      }
    }
    String online =
        "online --task regress --model rnn --set hidden=2 --set window=1 --quiet --train ?";
    assertThat(Jvm.with(folder, "-Xmx48m").start(online, rows).waitFor()).isZero();
    assertThat(folder.resolve("out")).content().contains("count 11999");
  }

  @Test
  void aComparisonGivesEachNoticeOnce() throws Exception {
    String compare =
        "compare --task classify --models rnn,gru --train generated:reviews --epochs 1 --set hidden=8";

    assertThat(Jvm.with(folder, "-Xmx256m").start(compare).waitFor()).isZero();
    assertThat(folder.resolve("err")).content().containsOnlyOnce("texts from column");
  }
}
