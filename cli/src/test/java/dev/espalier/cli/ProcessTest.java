package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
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
        .redirectOutput(Redirect.DISCARD)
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
  void runningOutOfHeapSaysWhatToChange() throws Exception {
    assertThat(start("48m", Outcome.words(TRAIN, folder.resolve("model"), "hidden=4000")).waitFor())
        .isEqualTo(1);
    assertThat(folder.resolve("err"))
        .content()
        .contains("out of memory", "-Xmx")
        .doesNotContain("\tat ");
  }
}
