package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.cli.internal.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands whose results go nowhere, as after {@code | head}. */
class ClosedOutputTest {
  private static final String ROWS = "level\n" + "1\n2\n3\n".repeat(50);
  private static final String TRAIN =
      "train --task language-model --model rnn --train - --epochs 1 --set hidden=4 --set embedding=4";

  @TempDir static Path folder;

  @BeforeAll
  static void train() {
    Outcome.reading(ROWS, TRAIN + " --out ?", folder.resolve("model")).result();
  }

  private static Outcome into(OutputStream out, String line, Object... values) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = Console.of(new ByteArrayInputStream(ROWS.getBytes(UTF_8)), out, err, false);
    int status = Main.run(console, Outcome.words(line, values).toArray(String[]::new));
    return new Outcome(status, "", err.toString(UTF_8));
  }

  private static Outcome unread(String line, Object... values) throws IOException {
    Pipe pipe = Pipe.open();
    pipe.source().close();
    try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
      return into(out, line, values);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "list",
        "--help",
        "info ?",
        "predict ?",
        "eval ? -",
        "generate ? --length 1000000000",
        "online --task regress --model rnn"
      })
  void aCommandStopsQuietly(String line) throws IOException {
    assertThat(unread(line, folder.resolve("model"))).isEqualTo(new Outcome(0, "", ""));
  }

  @Test
  void filesAreStillWritten() throws IOException {
    unread(TRAIN + " --report ?", folder.resolve("report.html")).result();
    assertThat(folder.resolve("report.html")).exists();

    Outcome online = unread("online --task regress --model rnn --out ?", folder.resolve("online"));
    assertThat(online.err()).contains("learning ends at row 1", "wrote");
    assertThat(folder.resolve("online")).exists();
  }

  @Test
  void aFullDiskIsStillAFault() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            write(new byte[1], 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    Outcome outcome = into(full, "list");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("closed or full");
  }
}
