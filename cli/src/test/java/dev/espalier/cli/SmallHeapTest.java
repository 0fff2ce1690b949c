package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A runaway file is refused, and a long one streams, in a heap far smaller than either. */
@Timeout(600)
class SmallHeapTest {
  @TempDir static Path shared;
  private static Path model;

  @TempDir Path folder;

  @BeforeAll
  static void trainOnce() {
    model = shared.resolve("model");
    Outcome.of(
            "train --task classify --model rnn --train generated:reviews --epochs 1 --set hidden=2 --set embedding=2 --out ?",
            model)
        .result();
  }

  @ParameterizedTest
  @CsvSource({
    "line, a.txt, '', x, 200",
    "line, a.csv, 'text,label\\n\"', 'open quote\\n', 200",
    "tokens, a.txt, '', 'a ', 9",
    "tokens, a.txt, '', '( a ', 9",
    "tokens, a.txt, '', '!', 9",
    "tokens, a.csv, 'id,words\\n1,', 'a ', 9",
    "tokens, a.txt, '', '(', 9",
    "nesting, a.jsonl, '{\"text\": ', [, 9",
    "decompressed, a.csv, 'text,label\\n', '          \\n', 200"
  })
  void pastALimit(String limit, String name, String start, String repeated, int megabytes)
      throws Exception {
    Path file = gzip(name, start.translateEscapes(), repeated.translateEscapes(), megabytes);
    String lowered =
        "-Despalier.limit.decompressed=" + (limit.equals("decompressed") ? 1 << 24 : 1 << 30);
    Outcome outcome = Jvm.with(folder, "-Xmx96m", lowered).run("predict ? ?", model, file);
    assertThat(outcome.err()).contains(name, "-Despalier.limit." + limit);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void pastTheLimitOnAModelsHeader() throws Exception {
    Path huge = folder.resolve("huge");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.writeLong(Long.reverseBytes(200_000_000));
      file.write('{');
      file.setLength(200_000_008);
    }
    Jvm.with(folder, "-Xmx32m").run("info ?", huge).assertRefused("espalier.limit.header");
  }

  @Test
  void predictAndEvalKeepNoRows() throws Exception {
    String row = "the plot is dull," + "x".repeat(4000) + ",negative\n";
    Path file = gzip("long.csv", "text,note,label\n", row, 100);
    Jvm jvm = Jvm.with(folder, "-Xmx48m");
    long rows = 100L * (1_000_000 / row.length());
    assertThat(jvm.run("predict ? ?", model, file).result().lines().count()).isEqualTo(rows);
    assertThat(jvm.run("eval ? ?", model, file).result()).contains("count " + rows);
  }

  private Path gzip(String name, String start, String repeated, int megabytes) throws IOException {
    Path file = folder.resolve(name + ".gz");
    byte[] member = packed(repeated.repeat(1_000_000 / repeated.length()));
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(packed(start));
      for (int i = 0; i < megabytes; i++) {
        out.write(member);
      }
    }
    return file;
  }

  private static byte[] packed(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
