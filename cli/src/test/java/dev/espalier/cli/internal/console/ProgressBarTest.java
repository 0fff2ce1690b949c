package dev.espalier.cli.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.TrainingListener;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private static String shown(boolean terminal) throws InterruptedException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    ProgressBar bar =
        new ProgressBar(
            Console.of(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, terminal));
    Thread.sleep(150);
    bar.stepped(
        new TrainingListener.Progress(2, 5, 10, 40, 0.5, 0.01, 1234, Duration.ofSeconds(65)));
    return err.toString(StandardCharsets.UTF_8);
  }

  @Test
  void drawsABarOnATerminal() throws InterruptedException {
    assertThat(shown(true))
        .isEqualTo(
            ProgressBar.ERASE
                + "epoch 2/5 [====            ]  25%  loss 0.5000  1,234/s  1m05s left");
  }

  @Test
  void staysQuietElsewhere() throws InterruptedException {
    assertThat(shown(false)).isEmpty();
  }
}
