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
    "'a,x\\nb,y', 'a,x\\nb,?', did not score 1 of 2 examples"
  })
  void classifyWarnsOfPoorData(String train, String test, String warning) throws IOException {
    PrintStream usual = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Outcome.of(
              "train --task classify --model gru --train ? --dev ? --epochs 1 --set hidden=4",
              table("train.csv", train),
              table("test.csv", test))
          .result();
    } finally {
      System.setErr(usual);
    }
    assertThat(log.toString(UTF_8)).contains(warning);
  }

  private Path table(String name, String rows) throws IOException {
    return Files.writeString(folder.resolve(name), "text,label\n" + rows.translateEscapes());
  }
}
