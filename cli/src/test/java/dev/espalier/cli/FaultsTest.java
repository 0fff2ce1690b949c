package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Nothing is lost when a process is stopped, or runs out of room. */
@Timeout(600)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs signals and ulimit")
class FaultsTest {
  private static final String TRAIN =
      "train --task language-model --model lstm --train generated:reviews --epochs 5 --threads 1"
          + " --set embedding=8 --set hidden=8 --set batch=2 --set window=8 --out ?";

  @TempDir static Path shared;
  private static byte[] uninterrupted;

  @TempDir Path folder;
  private Jvm jvm;
  private Path model;

  @BeforeAll
  static void trainOnce() throws Exception {
    Jvm.with(shared, "-Xmx256m").run(TRAIN, shared.resolve("model")).result();
    uninterrupted = Files.readAllBytes(shared.resolve("model"));
  }

  @BeforeEach
  void name() {
    jvm = Jvm.with(folder, "-Xmx256m");
    model = folder.resolve("model");
  }

  @Test
  void interruptedWithinAnEpochAndThenKilledItResumesToTheSameBits() throws Exception {
    untilInTime(this::interruptWithinAnEpochAndThenKill);

    jvm.run(TRAIN + " --resume", model).result();
    assertThat(model).hasBinaryContent(uninterrupted);
  }

  private boolean interruptWithinAnEpochAndThenKill() throws Exception {
    Path checkpoint = folder.resolve("model.checkpoint");
    Files.deleteIfExists(model);
    Files.deleteIfExists(checkpoint);
    Process first = jvm.start(TRAIN, model);
    while (first.isAlive() && !Files.exists(checkpoint)) {
      Thread.sleep(2);
    }
    Thread.sleep(100);
    first.toHandle().destroy();
    first.waitFor();
    if (Files.exists(model)) {
      return false;
    }
    assertThat(jvm.err()).contains("--resume --epochs 1").doesNotContain("\tat ");

    startUntil("/5  loss").destroyForcibly().waitFor();
    assertThat(jvm.err()).containsPattern("resuming after \\d epochs");
    return Pattern.compile("epochs and [1-9]\\d* steps").matcher(jvm.err()).find()
        && !Files.exists(model);
  }

  @Test
  void aKillWhileSavingLeavesTheEarlierModelWhole() throws Exception {
    untilInTime(this::killWhileSaving);

    assertThat(model).hasBinaryContent(uninterrupted);
  }

  private boolean killWhileSaving() throws Exception {
    Files.write(model, uninterrupted);
    Process process =
        Jvm.with(folder, "-Xmx1g")
            .start(
                "online --task regress --model lstm --set hidden=1024 --set window=1 --out ?",
                model);
    try {
      process.getOutputStream().write("level\n1\n2\n".getBytes(UTF_8));
      process.getOutputStream().close();
      while (process.isAlive() && !isHalfWritten()) {
        Thread.onSpinWait();
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    return isHalfWritten();
  }

  @Test
  void aFullDiskLeavesTheEarlierModelWhole() throws Exception {
    Files.write(model, uninterrupted);
    Outcome outcome = jvm.limitedTo(4).run(TRAIN.replace("--epochs 5", "--epochs 1"), model);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err())
        .contains("model: could not be written", "any earlier file is unchanged")
        .doesNotContain("\tat ");
    assertThat(model).hasBinaryContent(uninterrupted);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("model", "out", "err");
  }

  @Test
  void runningOutOfHeapSaysWhatToChange() throws Exception {
    Outcome outcome =
        Jvm.with(folder, "-Xmx48m").run(TRAIN.replace("hidden=8", "hidden=4000"), model);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("out of memory", "-Xmx").doesNotContain("\tat ");
  }

  /** A signal races with the process, so one that comes at the wrong moment is tried again. */
  private static void untilInTime(Callable<Boolean> attempt) throws Exception {
    for (int attempts = 1; !attempt.call(); attempts++) {
      assertThat(attempts).as("the attempts that missed their moment").isLessThan(10);
    }
  }

  private Process startUntil(String message) throws Exception {
    Process process = jvm.start(TRAIN + " --resume", model);
    while (process.isAlive() && !jvm.err().contains(message)) {
      Thread.sleep(2);
    }
    return process;
  }

  private boolean isHalfWritten() {
    return Stream.of(folder.toFile().listFiles())
        .anyMatch(file -> file.getName().endsWith(".tmp") && file.length() > 0);
  }
}
