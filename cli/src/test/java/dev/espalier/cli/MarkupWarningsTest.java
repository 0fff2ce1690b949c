package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkupWarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "language-model | a <i>b</i> c\\n | input:1: '</i>' is markup, as in 8 of 8 lines",
        "language-model | __label__x a b\\n | '__label__' is markup",
        "language-model | 1\\ta\\ta\\tX\\t0\\n | its lines are numbered rows",
        "language-model | a b\\nc\\rd\\n | input:2: a carriage return",
        "language-model | <s> a <unk> < b </s>\\n | ''",
        "language-model | อาหารร้านนี้อร่อยมาก\\n | segment it into words first",
        "translate | a<br />b\\tA B\\n | '<br />' is markup",
        "translate | a b\\tA B\\nb c\\tNaN\\n | 8 of 16 pairs have no translation"
      })
  void sayWhatIsLearnedOrLeftOut(String task, String lines, String warning) {
    PrintStream usual = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Outcome.reading(
              lines.translateEscapes().repeat(8),
              "train --task ? --model rnn --train - --epochs 1 --set hidden=4 --set embedding=4",
              task)
          .result();
    } finally {
      System.setErr(usual);
    }
    assertThat(log.toString(UTF_8)).contains(warning);
    assertThat(log.toString(UTF_8).contains("markup")).isEqualTo(warning.contains("markup"));
  }
}
