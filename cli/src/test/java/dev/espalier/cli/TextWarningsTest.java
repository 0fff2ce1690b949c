package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextWarningsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'a,x\\nb,x.', 'a,x', differ only by a full stop",
    "'อาหารร้านนี้อร่อยมาก,x\\nฉันไม่ชอบหนังเรื่องนี้,y', 'a,x', segment it into words",
    "'a,x\\nb,y', ',x\\n,y', test.csv: 2 of the 2 texts are empty",
    "'a<br />b,x\\nb,y', 'a,x', train.csv: 1 of the 2 texts have HTML or XML tags",
    "'a,x\\nb,y\\nc,NA', 'a,x', set keep-labels=NA",
    "'a,x\\nb,y\\n,x\\n,Total', 'a,x', the labels [Total] come only with empty texts",
    "'a,x\\nb,y', 'a,x\\nb,?', did not score 1 of 2 examples"
  })
  void classifyWarnsOfPoorData(String train, String test, String warning) throws IOException {
    assertThat(
            logOf(
                "train --task classify --model gru --train ? --dev ? --epochs 1 --set hidden=4",
                table("train.csv", train),
                table("test.csv", test)))
        .contains(warning);
  }

  @ParameterizedTest
  @CsvSource({"--set embedding=8, true", "--set classify.embedding=128, true", "--seed 1, false"})
  void aWidthBesideVectorsIsSaidToHaveNoEffect(String flag, boolean warned) throws IOException {
    String log =
        logOf(
            "train --task classify --model gru --train ? --epochs 1 --set hidden=4 --set ? " + flag,
            table("train.csv", "a,x\\nb,y"),
            "vectors=" + Files.writeString(folder.resolve("vectors.txt"), "a 1 2\nb 3 4\n"));

    assertThat(log.contains("embedding has no effect, since it needs classify.vectors to be empty"))
        .as(log)
        .isEqualTo(warned);
  }

  private static String logOf(String line, Object... values) {
    PrintStream usual = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Outcome.of(line, values).result();
    } finally {
      System.setErr(usual);
    }
    return log.toString(UTF_8);
  }

  private Path table(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name), "text,label\n" + rows.translateEscapes());
  }
}
